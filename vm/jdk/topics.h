/* One file a topic: each registers the builtins of a few library classes. */
#pragma once

void access_control_register(void);
void array_copy_register(void);
void assertions_register(void);
void callers_register(void);
void class_loading_register(void);
void class_members_register(void);
void class_nesting_register(void);
void class_queries_register(void);
void constant_pool_access_register(void);
void image_buffer_register(void);
void modules_register(void);
void objects_register(void);
void optional_features_register(void);
void properties_register(void);
void references_register(void);
void reflection_arrays_register(void);
void reflection_calls_register(void);
void signals_register(void);
void system_register(void);
void thread_control_register(void);
void thread_stacks_register(void);
void throwables_register(void);
