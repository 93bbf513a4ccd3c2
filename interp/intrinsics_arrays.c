/* Copying and comparing arrays, and the checks that surround their use. */
#include "interp/intrinsics.h"

#include "runtime/heap.h"
#include "runtime/mirror.h"

#include <string.h>

PURE_LEAF(get_class, object_value(class_mirror(object_class(arguments[0].object))))

LEAF(require_non_null)
{
    if (!arguments[0].object)
        return false;
    *result = arguments[0];
    return true;
}

LEAF(check_index)
{
    if (arguments[0].i < 0 || arguments[0].i >= arguments[1].i)
        return false;
    *result = arguments[0];
    return true;
}

/* Only copies in which no element needs its type checked. */
LEAF(array_copy)
{
    (void)result;
    Object *from = arguments[0].object, *to = arguments[2].object;
    int32_t from_index = arguments[1].i, to_index = arguments[3].i, count = arguments[4].i;
    if (!from || !to)
        return false;
    Class *from_class = object_class(from), *to_class = object_class(to);
    if (!class_is_array(to_class) || (from_class != to_class && !class_is_subtype(from_class, to_class)) ||
        !array_has_range(from, from_index, count) || !array_has_range(to, to_index, count))
        return false;
    if (to_class->kind == CLASS_OBJECT_ARRAY) {
        heap_copy_references(to, to_index, from, from_index, count);
    } else {
        int shift = to_class->element_shift;
        memmove(ARRAY_ELEMENTS(char, to) + ((size_t)to_index << shift),
                ARRAY_ELEMENTS(char, from) + ((size_t)from_index << shift), (size_t)count << shift);
    }
    return true;
}

/* The index of the first element that differs; or -1, which says that none is left unchecked. */
LEAF(vectorized_mismatch)
{
    const char *left = (char *)arguments[0].object + arguments[1].j;
    const char *right = (char *)arguments[3].object + arguments[4].j;
    int shift = arguments[7].i;
    size_t size = (size_t)arguments[6].i << shift, same = 0;
    while (same + sizeof(uint64_t) <= size && memcmp(left + same, right + same, sizeof(uint64_t)) == 0)
        same += sizeof(uint64_t);
    while (same < size && left[same] == right[same])
        same++;
    *result = int_value(same < size ? (int32_t)(same >> shift) : ~0);
    return true;
}

static const Builtin object[] = {{"getClass", NULL, NULL, get_class}, {0}};
static const Builtin system_class[] = {{"arraycopy", NULL, NULL, array_copy}, {0}};
static const Builtin arrays_support[] = {{"vectorizedMismatch", NULL, NULL, vectorized_mismatch}, {0}};
static const Builtin objects[] = {
    {"requireNonNull", NULL, NULL, require_non_null},
    {"checkIndex", "(II)I", NULL, check_index},
    {0},
};
static const Builtin preconditions[] = {
    {"checkIndex", "(IILjava/util/function/BiFunction;)I", NULL, check_index}, {0}};

void intrinsics_register_arrays(void)
{
    builtins_register("java/lang/Object", object);
    builtins_register("java/lang/System", system_class);
    builtins_register("java/util/Objects", objects);
    builtins_register("jdk/internal/util/ArraysSupport", arrays_support);
    builtins_register("jdk/internal/util/Preconditions", preconditions);
}
