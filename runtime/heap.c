/* Making objects of each shape. */
#include "runtime/heap.h"

#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap_cards.h"
#include "runtime/heap_collection.h"
#include "runtime/heap_walk.h"
#include "runtime/library.h"

#include <string.h>

#define LONGEST_ARRAY (INT32_MAX - 2)

static LibraryMethod finalizer_register =
    LIBRARY_METHOD("java/lang/ref/Finalizer", "register", "(Ljava/lang/Object;)V");

static Object *allocate(Thread *thread, Allocation allocation)
{
    Object *object = collection_allocate(thread, &allocation);
    if (unlikely(!object))
        throw_out_of_memory(thread, "Java heap space");
    return object;
}

static Object *allocate_instance(Thread *thread, Class *class)
{
    Object *object = heap_try_allocate(thread, class, class->instance_size);
    return object ? object : allocate(thread, (Allocation){.class = class, .size = class->instance_size});
}

static Object *register_finalizer(Thread *thread, Object *object)
{
    if (likely(!object || !object_class(object)->has_finalizer))
        return object;
    Handle handle = handle_new(thread, object);
    library_call(thread, &finalizer_register, handle);
    handles_release(thread, handle);
    return thread->exception ? NULL : *handle;
}

Object *heap_new_object(Thread *thread, Class *class)
{
    return register_finalizer(thread, allocate_instance(thread, class));
}

static bool check_length(Thread *thread, int32_t length)
{
    if (length < 0)
        throw_new(thread, JAVA_LANG("NegativeArraySizeException"), "%d", length);
    return length >= 0;
}

Object *heap_new_array(Thread *thread, Class *array_class, int32_t length)
{
    if (!check_length(thread, length))
        return NULL;
    if (length > LONGEST_ARRAY) {
        throw_out_of_memory(thread, "Requested array size exceeds VM limit");
        return NULL;
    }
    size_t size = array_size(array_class, (size_t)length);
    Object *array = heap_try_allocate(thread, array_class, size);
    if (!array)
        return allocate(thread, (Allocation){.class = array_class, .size = size, .length = length});
    OBJECT_FIELD(int32_t, array, object_layout.fields_offset) = length;
    return array;
}

static Object *new_nested_arrays(Thread *thread, Class *array_class, int dimensions, const int32_t *lengths)
{
    Handle array = handle_new(thread, heap_new_array(thread, array_class, lengths[0]));
    for (int32_t i = 0; *array && dimensions > 1 && i < lengths[0]; i++) {
        Object *row = new_nested_arrays(thread, array_class->component, dimensions - 1, lengths + 1);
        if (row)
            array_set(*array, (size_t)i, row);
        else
            *array = NULL;
    }
    handles_release(thread, array);
    return *array;
}

Object *heap_new_multi_array(Thread *thread, Class *array_class, int dimensions, const int32_t *lengths)
{
    /* Also the lengths that an empty dimension keeps us from reaching. */
    for (int i = 0; i < dimensions; i++)
        if (!check_length(thread, lengths[i]))
            return NULL;
    return new_nested_arrays(thread, array_class, dimensions, lengths);
}

Object *heap_new_mirror(Thread *thread, Class *class)
{
    return allocate(thread,
                    (Allocation){.class = core_classes.class, .size = class->mirror_size, .mirrored = class});
}

/* Java lets other threads use the slots meanwhile, so none may tear. Between addresses and for a size that
 * are multiples of a slot's, the C library moves nothing smaller than a slot. */
static void copy_slots(char *to, const char *from, size_t size)
{
    /* Release, as in reference_store(): whoever finds an object here also sees its header. */
    atomic_thread_fence(memory_order_release);
    memmove(to, from, size);
}

Object *heap_clone(Thread *thread, Handle original)
{
    Class *class = object_class(*original);
    Object *copy = class_is_array(class) ? heap_new_array(thread, class, array_length(*original))
                                         : allocate_instance(thread, class);
    if (!copy)
        return NULL;
    /* The class word comes along, which keeps the copying aligned for fields of every size. */
    size_t size = walk_size(copy) - sizeof(MarkWord);
    char *body = (char *)copy + sizeof(MarkWord);
    copy_slots(body, (char *)*original + sizeof(MarkWord), size);
    if (class->kind != CLASS_PRIMITIVE_ARRAY)
        cards_dirty_range(body, size);
    return register_finalizer(thread, copy);
}

void heap_copy_references(Object *to, size_t to_index, const Object *from, size_t from_index, size_t count)
{
    if (count == 0)
        return;
    size_t slot_size = object_layout.reference_size;
    char *first = ARRAY_ELEMENTS(char, to) + to_index * slot_size;
    copy_slots(first, ARRAY_ELEMENTS(const char, from) + from_index * slot_size, count * slot_size);
    cards_dirty_range(first, count * slot_size);
}
