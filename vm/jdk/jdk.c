#include "vm/jdk/jdk.h"

#include "vm/jdk/invoke/invoke.h"
#include "vm/jdk/management/management.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"
#include "vm/jdk/unsafe.h"
#include "vm/jni/jni_support.h"

void jdk_initialize(void)
{
    access_control_register();
    array_copy_register();
    assertions_register();
    callers_register();
    class_loading_register();
    class_members_register();
    class_nesting_register();
    class_queries_register();
    constant_pool_access_register();
    image_buffer_register();
    modules_register();
    objects_register();
    optional_features_register();
    properties_register();
    references_register();
    reflection_arrays_register();
    reflection_calls_register();
    signals_register();
    system_register();
    thread_control_register();
    thread_stacks_register();
    throwables_register();
    invoke_initialize();
    unsafe_initialize();
    management_register();

    jni_reflection = (JniReflection){
        .reflect_method = reflection_new_executable,
        .reflect_field = reflection_new_field,
        .method_of = reflection_method_of,
        .field_of = reflection_field_of,
    };
}
