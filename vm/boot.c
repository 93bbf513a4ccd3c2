#include "vm/boot.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "interp/interpreter.h"
#include "runtime/boot_path.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/release.h"
#include "runtime/stack_trace.h"
#include "sync/settings.h"
#include "vm/crash.h"
#include "vm/explore/explore.h"
#include "vm/flags.h"
#include "vm/jdk/jdk.h"
#include "vm/jdk/unsafe.h"
#include "vm/jni/jni_support.h"
#include "vm/launch.h"
#include "vm/lifecycle.h"
#include "vm/main_method.h"
#include "vm/observe/observe.h"

#include <stdio.h>
#include <string.h>

#define BOOT_FAILED "Error occurred during initialization of VM\n"

static void configure_synchronizer(void)
{
    sync_settings = sync_settings_defaults((int)flags.locking_era);
    sync_settings.use_biased_locking = flags.use_biased_locking;
    sync_settings.bias_startup_delay_ms = flags.biased_locking_startup_delay_ms;
    sync_settings.bulk_rebias_threshold = flags.bulk_rebias_threshold;
    sync_settings.bulk_revoke_threshold = flags.bulk_revoke_threshold;
    sync_settings.bias_decay_time_ms = flags.biased_locking_decay_time_ms;
    sync_settings.use_heavy_monitors = flags.use_heavy_monitors;
    sync_settings.hash_code = flags.hash_code;
    sync_settings.monitor_bound = flags.monitor_bound;
    sync_settings.deflation_interval_ms = flags.deflation_interval_ms;
    sync_settings.sync_flags = flags.sync_flags;
    if (flags.sync_knobs)
        sync_knobs_parse(&sync_settings.knobs, flags.sync_knobs, stdout);
    (void)fflush(stdout);
    locking_initialize();
}

static bool create_heap(void)
{
    const char *problem = heap_initialize(&(HeapSettings){
        .maximum_bytes = flags.max_heap_bytes,
        .may_shrink = flag_origin(flag_find("MaxHeapSize")) == FLAG_ERGONOMIC,
        .initial_bytes = flags.initial_heap_bytes,
        .young_bytes = flags.young_bytes,
        .compressed_references = flags.use_compressed_oops,
        .compressed_class_pointers = flags.use_compressed_class_pointers,
        .tenuring_threshold = (unsigned)flags.max_tenuring_threshold,
        .collect_every = (unsigned)flags.collect_every,
        .trace = launch.verbose_gc,
    });
    if (problem)
        (void)printf(BOOT_FAILED "%s\n", problem);
    else
        flags.max_heap_bytes = heap_statistics().total.maximum;
    return !problem;
}

static Image *open_image(void)
{
    char *path = checked_format("%s/lib/modules", launch.jdk.home);
    const char *problem;
    Image *image = image_open(path, &problem);
    if (!image)
        (void)printf(BOOT_FAILED "Cannot read the class library %s: %s\n", path, problem);
    free(path);
    return image;
}

/* Everything that comes before the first Java code. NULL after a message. */
static Thread *create_vm(void)
{
    crash_handlers_install();
    release_select(launch.jdk.release);
    stack_trace_settings = (StackTraceSettings){(int)flags.max_stack_trace_depth, flags.show_hidden_frames};
    thread_default_stack_bytes = (size_t)flags.thread_stack_kb * FLAG_KB;
    configure_synchronizer();
    Image *image = open_image();
    if (!image || !create_heap() || !explore_initialize())
        return NULL;
    lifecycle_started_ns = clock_monotonic_ns();
    lifecycle_started_wall_ms = clock_wall_ns() / NANOS_PER_MILLI;
    strings_initialize();
    interpreter_initialize();
    jni_initialize(launch.jdk.home);
    jdk_initialize();
    if (!observe_initialize())
        return NULL;

    Thread *thread = thread_attach();
    if (!thread) {
        (void)printf(BOOT_FAILED "No memory for the main thread's stack\n");
        return NULL;
    }
    for (size_t i = 0; i < launch.property_count; i++)
        if (strstr(launch.properties[i].key, "jdk.module.patch.") == launch.properties[i].key)
            boot_path_patch(launch.properties[i].value);
    loader_initialize(thread, &(LoaderSettings){
                                  .image = image,
                                  .boot_append_path = launch.boot_class_path_append,
                                  .preview = launch.enable_preview,
                                  .verify = flags.verify_user_classes,
                                  .verify_jdk = flags.verify_jdk_classes,
                                  .trace_loading = launch.verbose_class,
                                  .compact_fields = flags.compact_fields,
                                  .fields_allocation_style = (int)flags.fields_allocation_style,
                              });
    return thread;
}

static bool initialize_classes(Thread *thread, LibraryClass *classes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!library_class(thread, &classes[i]))
            return false;
    return true;
}

/* The library's initializers depend on one another in circles, and work only when entered in this order. */
static bool start_library(Thread *thread)
{
    static LibraryClass before_thread[] = {LIBRARY_CLASS("java/lang/String"),
                                           LIBRARY_CLASS("java/lang/System"),
                                           LIBRARY_CLASS("java/lang/Class")};
    static LibraryClass after_thread[] = {LIBRARY_CLASS("java/lang/Module"),
                                          LIBRARY_CLASS("java/lang/reflect/Method"),
                                          LIBRARY_CLASS("java/lang/ref/Finalizer")};
    static LibraryMethod system_class = LIBRARY_METHOD("java/lang/System", "initPhase1", "()V");
    static LibraryMethod module_system = LIBRARY_METHOD("java/lang/System", "initPhase2", "(ZZ)I");
    static LibraryMethod system_loader = LIBRARY_METHOD("java/lang/System", "initPhase3", "()V");

    if (!initialize_classes(thread, before_thread, COUNT_OF(before_thread)))
        return false;
    unsafe_set_constants(thread);
    if (!threads_create_main(thread) || !initialize_classes(thread, after_thread, COUNT_OF(after_thread)))
        return false;
    library_call(thread, &system_class);
    if (!thread->exception)
        exceptions_initialize(thread);
    /* The second phase prints its own complaints. */
    if (thread->exception || library_call(thread, &module_system, false, false).i != 0 || thread->exception)
        return false;
    library_call(thread, &system_loader);
    return !thread->exception;
}

/* As with `java`, the main thread ends like any other, and DestroyJavaVM waits for the rest. */
static _Noreturn void finish(Thread *thread)
{
    static LibraryMethod run_hooks = LIBRARY_METHOD("java/lang/Shutdown", "shutdown", "()V");
    int status = thread->exception ? 1 : 0;
    handles_release(thread, thread->handles_start);
    thread_terminate(thread);
    threads_renumber(thread);
    bool can_run_hooks = thread_create_object(thread, "DestroyJavaVM", NULL, false);
    exception_take(thread);
    thread->is_service = true;
    threads_await_last(thread);
    thread->is_service = false;
    if (can_run_hooks)
        library_call(thread, &run_hooks);
    exception_take(thread);
    lifecycle_halt(thread, status);
}

int boot_run(void)
{
    Thread *thread = create_vm();
    if (!thread)
        return 1;
    if (start_library(thread)) {
        locking_start_bias_delay(thread);
        lifecycle_start(thread);
    } else if (!thread->exception) {
        lifecycle_halt(thread, 1);
    }
    if (thread->exception) {
        (void)printf(BOOT_FAILED);
        (void)fflush(stdout);
        exception_describe(thread);
        lifecycle_halt(thread, 1);
    }

    Class *main_class = main_class_load(thread);
    if (main_class) {
        explore_begin(thread, main_class);
        main_method_call(thread, main_class);
    }
    finish(thread);
}
