#include "tests/unit/heap/small_vm.h"

#include "classfile/support/array.h"
#include "runtime/exception.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/safepoint.h"
#include "sync/safepoint.h"
#include "sync/synchronizer.h"

#include <string.h>

SmallVm vm;
CoreClasses core_classes;
uint32_t mirror_class_offset = NODE_ID;

static _Alignas(SYNC_THREAD_ALIGNMENT) Thread only_thread;
static Object *handles[1024];

Thread *threads_first(void)
{
    return &only_thread;
}

void thread_visit_roots(Thread *thread, RootVisitor visit, void *context)
{
    for (Handle handle = thread->handles_start; handle < thread->handles_top; handle++)
        visit(handle, context);
    visit((Object **)&vm.record.object, context);
}

void safepoint_run(Thread *thread, SafepointOperation operation, void *context)
{
    sync_safepoint_begin(&thread->sync);
    operation(thread, context);
}

void safe_region_enter(Thread *thread, ThreadRegion region)
{
    thread->region = region;
}

void safe_region_leave(Thread *thread)
{
    thread->region = REGION_VM;
}

void wait_queue_wait(Thread *thread, WaitQueue *queue, pthread_mutex_t *guard)
{
    (void)thread, (void)queue, (void)guard;
    ck_abort_msg("the only thread would wait for ever");
}

void wait_queue_wake_all(WaitQueue *queue)
{
    (void)queue;
}

void threads_wake_dormant(void)
{
    vm.wake_count++;
}

void handles_overflow(void)
{
    abort();
}

void throw_new(Thread *thread, const char *class_name, const char *format, ...)
{
    (void)thread, (void)format;
    vm.thrown = class_name;
}

void throw_out_of_memory(Thread *thread, const char *message)
{
    (void)thread;
    vm.thrown = message;
}

Value library_call(Thread *thread, LibraryMethod *method, ...)
{
    (void)thread;
    ck_abort_msg("there is no library to run %s", method->name);
    return NO_VALUE;
}

uint32_t library_find_offset(LibraryField *field)
{
    if (strcmp(field->name, "referent") == 0)
        return REFERENCE_REFERENT;
    return strcmp(field->name, "next") == 0 ? REFERENCE_NEXT : REFERENCE_DISCOVERED;
}

static BiasClass *class_of(const SyncObject *object)
{
    return &object_class((const Object *)object)->bias;
}

static void for_each_lock_record(SyncThread *thread, void (*visit)(LockRecord *record, void *context),
                                 void *context)
{
    (void)thread;
    if (vm.record.object)
        visit(&vm.record, context);
}

static Class *new_class(ClassKind kind, char type, uint8_t element_shift)
{
    static const uint32_t offsets[] = {NODE_LEFT, NODE_RIGHT};
    Class *class = class_space_allocate(sizeof *class);
    bias_class_init(&class->bias, type == '[');
    class->kind = kind;
    class->type = type;
    class->element_shift = element_shift;
    class->instance_size = NODE_BYTES;
    class->reference_offsets = offsets;
    class->reference_count = COUNT_OF(offsets);
    return class;
}

HeapSettings small_vm_settings(int layout, size_t maximum_bytes)
{
    return (HeapSettings){.maximum_bytes = maximum_bytes,
                          .compressed_references = layout < 2,
                          .compressed_class_pointers = layout % 2 == 0,
                          .tenuring_threshold = MARK_AGE_MAX};
}

void small_vm_start(HeapSettings settings)
{
    sync_settings = sync_settings_defaults(8);
    sync_initialize(&(SyncHost){.class_of = class_of, .for_each_lock_record = for_each_lock_record});
    ck_assert_pstr_eq(heap_initialize(&settings), NULL);

    vm.thread = &only_thread;
    only_thread.handles_start = only_thread.handles_top = handles;
    only_thread.handles_end = handles + COUNT_OF(handles);
    sync_thread_attach(&only_thread.sync, &vm.record, sizeof vm.record);

    vm.node = new_class(CLASS_INSTANCE, 'L', 0);
    vm.mirror = core_classes.class = new_class(CLASS_MIRROR, 'L', 0);
    vm.objects = new_class(CLASS_OBJECT_ARRAY, '[', object_layout.compressed_references ? 2 : 3);
    vm.bytes = new_class(CLASS_PRIMITIVE_ARRAY, '[', 0);
    vm.soft = new_class(CLASS_SOFT_REFERENCE, 'L', 0);
    vm.weak = new_class(CLASS_WEAK_REFERENCE, 'L', 0);
    vm.final = new_class(CLASS_FINAL_REFERENCE, 'L', 0);
    vm.phantom = new_class(CLASS_PHANTOM_REFERENCE, 'L', 0);
}

Handle hold(Object *object)
{
    return handle_new(vm.thread, object);
}

Object *new_node(int64_t id)
{
    Object *node = heap_new_object(vm.thread, vm.node);
    if (node)
        OBJECT_FIELD(int64_t, node, NODE_ID) = id;
    return node;
}

int64_t node_id(const Object *node)
{
    return OBJECT_FIELD(const int64_t, node, NODE_ID);
}

void collect_young(void)
{
    uint64_t before = heap_statistics().young_collections;
    while (heap_statistics().young_collections == before)
        heap_new_array(vm.thread, vm.bytes, 1000);
}
