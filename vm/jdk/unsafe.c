#include "vm/jdk/unsafe.h"

#include "classfile/support/checked_memory.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/unsafe_access.h"

#include <string.h>
#include <unistd.h>

/* arguments[0] is the Unsafe itself. Java code has checked the rest, wherever a name ends in 0. */

NATIVE(object_field_offset_named)
{
    const Symbol *name = string_to_symbol(arguments[2].object);
    Field *field = class_find_field(CLASS_ARGUMENT(1), name, NULL);
    if (field)
        return long_value(field->offset);
    throw_new(thread, JAVA_LANG("InternalError"), "%s", name->text);
    return NO_VALUE;
}

static Field *reflected_field(Thread *thread, const Object *reflected, uint16_t static_flag)
{
    Field *field = reflection_field_of(reflected);
    if ((field->flags & ACC_STATIC) == static_flag)
        return field;
    native_illegal_argument(thread, NULL);
    return NULL;
}

NATIVE(object_field_offset)
{
    Field *field = reflected_field(thread, arguments[1].object, 0);
    return field ? long_value(field->offset) : NO_VALUE;
}

NATIVE(static_field_offset)
{
    Field *field = reflected_field(thread, arguments[1].object, ACC_STATIC);
    return field ? long_value(field->offset) : NO_VALUE;
}

NATIVE(static_field_base)
{
    Field *field = reflected_field(thread, arguments[1].object, ACC_STATIC);
    return field ? object_value(class_mirror(field->holder)) : NO_VALUE;
}

static Class *require_array_class(Thread *thread, const Object *mirror)
{
    Class *class = mirror_class(mirror);
    if (class_is_array(class))
        return class;
    throw_new(thread, JAVA_LANG("IllegalArgumentException"), "not an array class: %s",
              class_external_name(class));
    return NULL;
}

NATIVE(array_base_offset)
{
    Class *class = require_array_class(thread, arguments[1].object);
    return class ? int_value((int32_t)object_layout.elements_offset) : NO_VALUE;
}

NATIVE(array_index_scale)
{
    Class *class = require_array_class(thread, arguments[1].object);
    return class ? int_value(1 << class->element_shift) : NO_VALUE;
}

NATIVE(should_be_initialized)
{
    Class *class = CLASS_ARGUMENT(1);
    return int_value(class->file && !class_is_initialized(class));
}

NATIVE(ensure_class_initialized)
{
    Class *class = CLASS_ARGUMENT(1);
    if (class->file)
        class_initialize(thread, class);
    return NO_VALUE;
}

static bool is_instantiable(const Class *class)
{
    return class->file && !(class->flags & (ACC_ABSTRACT | ACC_INTERFACE));
}

NATIVE(allocate_instance)
{
    if (!native_require(thread, arguments[1].object))
        return NO_VALUE;
    Class *class = CLASS_ARGUMENT(1);
    if (class->kind == CLASS_MIRROR)
        throw_new(thread, JAVA_LANG("IllegalAccessException"), "%s", class_external_name(class));
    else if (!is_instantiable(class))
        throw_new(thread, JAVA_LANG("InstantiationException"), "%s", class_external_name(class));
    else if (class_initialize(thread, class))
        return object_value(heap_new_object(thread, class));
    return NO_VALUE;
}

/* Every call of a constructor's method handle comes here. */
static bool allocate_instance_leaf(Thread *thread, const Value *arguments, Value *result)
{
    Class *class = arguments[1].object ? CLASS_ARGUMENT(1) : NULL;
    if (!class || class->kind != CLASS_INSTANCE || !is_instantiable(class) || class->has_finalizer ||
        !class_is_initialized(class))
        return false;
    Object *instance = heap_try_allocate(thread, class, class->instance_size);
    if (instance)
        *result = object_value(instance);
    return instance;
}

/* (String name, byte[] bytes, int offset, int length, ClassLoader loader, ProtectionDomain domain) */
NATIVE(define_class)
{
    int32_t offset = arguments[3].i, length = arguments[4].i;
    if (offset < 0 || length > array_length(arguments[2].object) - offset) {
        throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"), NULL);
        return NO_VALUE;
    }
    uint8_t *bytes = checked_malloc((size_t)length + 1);
    memcpy(bytes, ARRAY_ELEMENTS(uint8_t, arguments[2].object) + offset, (size_t)length);
    ClassDefinition definition = {
        .name = arguments[1].object ? string_to_class_name(arguments[1].object) : NULL,
        .bytes = bytes,
        .length = (size_t)length,
        .protection_domain = ARGUMENT(6),
    };
    definition.loader = loader_of(thread, ARGUMENT(5));
    Class *class = definition.loader ? loader_define(thread, &definition) : NULL;
    free(bytes);
    return object_value(native_mirror_or_null(class));
}

NATIVE(throw_exception)
{
    if (native_require(thread, arguments[1].object))
        thread->exception = arguments[1].object;
    return NO_VALUE;
}

NATIVE(allocate_memory)
{
    return long_value((intptr_t)malloc((size_t)arguments[1].j));
}

NATIVE(reallocate_memory)
{
    return long_value((intptr_t)realloc(access_place(NULL, arguments[1].j), (size_t)arguments[3].j));
}

NATIVE(free_memory)
{
    free(access_place(NULL, arguments[1].j));
    return NO_VALUE;
}

/* The place that a base and an offset name, in three slots. */
static uint8_t *place_at(const Value *slots)
{
    return access_place(slots[0].object, slots[1].j);
}

NATIVE(set_memory)
{
    memset(place_at(&arguments[1]), arguments[6].i, (size_t)arguments[4].j);
    return NO_VALUE;
}

NATIVE(copy_memory)
{
    memmove(place_at(&arguments[4]), place_at(&arguments[1]), (size_t)arguments[7].j);
    return NO_VALUE;
}

NATIVE(copy_swap_memory)
{
    copy_memory(thread, arguments);
    uint8_t *start = place_at(&arguments[4]);
    int64_t element_bytes = arguments[9].j;
    for (uint8_t *element = start; element < start + arguments[7].j; element += element_bytes) {
        for (uint8_t *low = element, *high = element + element_bytes - 1; low < high; low++, high--) {
            uint8_t byte = *low;
            *low = *high;
            *high = byte;
        }
    }
    return NO_VALUE;
}

NATIVE(get_uncompressed_object)
{
    return object_value(*(Object **)access_place(NULL, arguments[1].j));
}

/* The library defines its fences as these of C11. */
LEAF_NATIVE(load_fence)
{
    atomic_thread_fence(memory_order_acquire);
    return NO_VALUE;
}

LEAF_NATIVE(store_fence)
{
    atomic_thread_fence(memory_order_release);
    return NO_VALUE;
}

LEAF_NATIVE(full_fence)
{
    atomic_thread_fence(memory_order_seq_cst);
    return NO_VALUE;
}

/* (boolean isAbsolute, long time): a deadline in milliseconds, or nanoseconds with 0 for no limit. */
NATIVE(park_caller)
{
    enum { NS_PER_MS = 1000000 };
    int64_t time = arguments[2].j;
    int64_t duration_ns = time > 0 ? time : 0;
    if (arguments[1].i) {
        int64_t deadline_ns = duration_ns > INT64_MAX / NS_PER_MS ? INT64_MAX : duration_ns * NS_PER_MS;
        int64_t now_ns = clock_wall_ns();
        duration_ns = deadline_ns > now_ns ? deadline_ns - now_ns : 0;
    } else if (time == 0) {
        duration_ns = -1;
    }
    thread_park(thread, duration_ns);
    return NO_VALUE;
}

NATIVE(unpark_thread)
{
    if (arguments[1].object)
        thread_unpark(thread, ARGUMENT(1));
    return NO_VALUE;
}

NATIVE(get_load_average)
{
    return int_value(getloadavg(ARRAY_ELEMENTS(double, arguments[1].object), arguments[2].i));
}

typedef struct ScopeSearch {
    Handle scope;
    bool is_in_use;
} ScopeSearch;

static void search_for_scope(Thread *thread, void *context)
{
    (void)thread;
    ScopeSearch *search = context;
    for (Thread *each = threads_first(); each; each = each->next) {
        for (Frame *frame = frame_skip_entries(each->frame); frame; frame = frame_caller(frame)) {
            const MethodInfo *info = frame->method->info;
            if (!info || !(info->vm_annotations & VM_ANNOTATION_SCOPED))
                continue;
            for (int slot = 0; slot < frame->method->argument_slots; slot++)
                search->is_in_use |= frame->slots[slot].object == *search->scope;
        }
    }
}

/* The memory of a shared scope is about to be freed. Java code has marked the scope, so no new access can
 * begin; this waits for those that checked it earlier, each of which is in a @Scoped method. */
NATIVE(close_scope)
{
    for (;;) {
        ScopeSearch search = {.scope = ARGUMENT(1)};
        safepoint_inspect(thread, search_for_scope, &search);
        if (!search.is_in_use)
            return int_value(true);
        thread_yield(thread);
    }
}

static const Builtin unsafe_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("objectFieldOffset0", object_field_offset),
    BUILTIN("objectFieldOffset1", object_field_offset_named),
    BUILTIN("staticFieldOffset0", static_field_offset),
    BUILTIN("staticFieldBase0", static_field_base),
    BUILTIN("arrayBaseOffset0", array_base_offset),
    BUILTIN("arrayIndexScale0", array_index_scale),
    BUILTIN("shouldBeInitialized0", should_be_initialized),
    BUILTIN("ensureClassInitialized0", ensure_class_initialized),
    LEAF_BUILTIN("allocateInstance", allocate_instance),
    BUILTIN("defineClass0", define_class),
    BUILTIN("throwException", throw_exception),
    BUILTIN("allocateMemory0", allocate_memory),
    BUILTIN("reallocateMemory0", reallocate_memory),
    BUILTIN("freeMemory0", free_memory),
    BUILTIN("setMemory0", set_memory),
    BUILTIN("copyMemory0", copy_memory),
    BUILTIN("copySwapMemory0", copy_swap_memory),
    BUILTIN("getUncompressedObject", get_uncompressed_object),
    BUILTIN("writeback0", native_unsupported),
    BUILTIN("writebackPreSync0", native_unsupported),
    BUILTIN("writebackPostSync0", native_unsupported),
    LEAF_BUILTIN("loadFence", load_fence),
    LEAF_BUILTIN("storeFence", store_fence),
    LEAF_BUILTIN("storeStoreFence", store_fence),
    LEAF_BUILTIN("fullFence", full_fence),
    BUILTIN("park", park_caller),
    BUILTIN("unpark", unpark_thread),
    BUILTIN("getLoadAverage0", get_load_average),
    BUILTINS_END,
};

static const Builtin scope_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("closeScope0", close_scope),
    BUILTINS_END,
};

void unsafe_initialize(void)
{
    unsafe_access_register();
    builtins_register("jdk/internal/misc/Unsafe", unsafe_builtins);
    builtins_register("jdk/internal/misc/ScopedMemoryAccess", scope_builtins);
}

static void set_constant(Class *class, const char *name, int32_t value)
{
    Field *field = class_find_field(class, symbol_of(name), NULL);
    value_store(access_place(class_mirror(class), field->offset), field->type, int_value(value), false);
}

void unsafe_set_constants(Thread *thread)
{
    static LibraryClass constants = LIBRARY_CLASS("jdk/internal/misc/UnsafeConstants");
    Class *class = library_class(thread, &constants);
    if (!class)
        return;
    set_constant(class, "ADDRESS_SIZE0", sizeof(void *));
    set_constant(class, "PAGE_SIZE", (int32_t)sysconf(_SC_PAGESIZE));
    set_constant(class, "BIG_ENDIAN", __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    set_constant(class, "UNALIGNED_ACCESS", true);
}
