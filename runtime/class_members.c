/* Finding a class's own method or field. A few members are searched in order; many get a hash index on the
 * first search, so that resolving all of them costs linear time. */
#include "runtime/class.h"

#include "classfile/constant_pool.h"
#include "classfile/support/checked_memory.h"

enum { MOST_MEMBERS_WITHOUT_INDEX = 24, NOT_FOUND = -1 };

/* A class file's fields or its methods. Both kinds start with a name and a descriptor. */
typedef struct Members {
    const void *first;
    size_t stride;
    uint32_t count;
    const uint16_t *_Atomic *index; /* open addressing; a slot holds a position plus one */
} Members;

_Static_assert(offsetof(FieldInfo, descriptor) == offsetof(NameAndType, descriptor) &&
                   offsetof(MethodInfo, descriptor) == offsetof(NameAndType, descriptor),
               "members start as a NameAndType does");

static const NameAndType *member_at(const Members *members, uint32_t position)
{
    return (const NameAndType *)((const char *)members->first + position * members->stride);
}

/* The index is at most half full. */
static uint32_t index_mask(const Members *members)
{
    return UINT32_MAX >> (__builtin_clz(members->count) - 1);
}

static uint32_t hash_of(const Symbol *name, const Symbol *descriptor)
{
    return (uint32_t)(((uintptr_t)name * 31 + (uintptr_t)descriptor) * UINT64_C(0x9E3779B97F4A7C15) >> 40);
}

static const uint16_t *build_index(const Members *members)
{
    uint32_t mask = index_mask(members);
    uint16_t *index = checked_calloc(mask + 1, sizeof *index);
    for (uint32_t position = 0; position < members->count; position++) {
        const NameAndType *member = member_at(members, position);
        uint32_t slot = hash_of(member->name, member->descriptor) & mask;
        while (index[slot])
            slot = (slot + 1) & mask;
        index[slot] = (uint16_t)(position + 1);
    }
    const uint16_t *rival = NULL;
    if (atomic_compare_exchange_strong(members->index, &rival, index))
        return index;
    free(index);
    return rival;
}

static inline int find_position(const Members *members, const Symbol *name, const Symbol *descriptor)
{
    if (members->count <= MOST_MEMBERS_WITHOUT_INDEX || !descriptor) {
        for (uint32_t position = 0; position < members->count; position++) {
            const NameAndType *member = member_at(members, position);
            if (member->name == name && (!descriptor || member->descriptor == descriptor))
                return (int)position;
        }
        return NOT_FOUND;
    }
    const uint16_t *index = *members->index;
    if (!index)
        index = build_index(members);
    uint32_t mask = index_mask(members);
    for (uint32_t slot = hash_of(name, descriptor) & mask; index[slot]; slot = (slot + 1) & mask) {
        const NameAndType *member = member_at(members, index[slot] - 1U);
        if (member->name == name && member->descriptor == descriptor)
            return index[slot] - 1;
    }
    return NOT_FOUND;
}

Method *class_find_method(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    if (!class->file)
        return NULL;
    Members methods = {class->file->methods, sizeof(MethodInfo), class->method_count,
                       &((Class *)class)->method_index};
    int position = find_position(&methods, name, descriptor);
    return position == NOT_FOUND ? NULL : &class->methods[position];
}

Field *class_find_field(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    if (!class->file)
        return NULL;
    Members fields = {class->file->fields, sizeof(FieldInfo), class->field_count,
                      &((Class *)class)->field_index};
    int position = find_position(&fields, name, descriptor);
    return position == NOT_FOUND ? NULL : &class->fields[position];
}
