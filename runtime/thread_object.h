/* The fields of java.lang.Thread that only the files behind java_thread.h need. None of these collects. */
#pragma once

#include "runtime/thread.h"

/* Makes the object alive as that thread; NULL makes it dead. */
void thread_object_bind(Object *thread_object, Thread *thread);
void thread_object_set_status(Object *thread_object, ThreadStatus status);
bool thread_object_is_daemon(const Object *thread_object);
void thread_object_set_daemon(Object *thread_object);
void thread_object_set_priority(Object *thread_object, int priority);
int64_t thread_object_stack_bytes(const Object *thread_object);
char *thread_object_name(const Object *thread_object);
