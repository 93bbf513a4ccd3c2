#include "classfile/annotations.h"

#include "classfile/constant_pool.h"
#include "classfile/support/array.h"
#include "classfile/support/byte_reader.h"

#include <string.h>

#define KNOWN(descriptor, bit)                                                                               \
    {                                                                                                        \
        descriptor, sizeof(descriptor) - 1, VM_ANNOTATION_##bit                                              \
    }

static const struct {
    const char *descriptor;
    uint16_t length;
    uint16_t bit;
} known_annotations[] = {
    KNOWN("Ljdk/internal/vm/annotation/Hidden;", HIDDEN),
    KNOWN("Ljdk/internal/reflect/CallerSensitive;", CALLER_SENSITIVE),
    KNOWN("Ljava/lang/invoke/LambdaForm$Compiled;", LAMBDA_FORM_COMPILED),
    KNOWN("Ljdk/internal/misc/ScopedMemoryAccess$Scoped;", SCOPED),
    KNOWN("Ljdk/internal/vm/annotation/Contended;", CONTENDED),
};

/* Each skip_ function is false if it met the limit on depth, which also bounds this recursion. */
static bool skip_value(ByteReader *reader, int depth);

static bool skip_values(ByteReader *reader, bool are_named, int depth)
{
    for (uint16_t count = reader_u2(reader); count > 0 && !reader->overrun; count--) {
        if (are_named)
            reader_u2(reader);
        if (!skip_value(reader, depth))
            return false;
    }
    return true;
}

static bool skip_value(ByteReader *reader, int depth)
{
    uint8_t tag = reader_u1(reader);
    if (tag != '@' && tag != '[') {
        reader_skip(reader, tag == 'e' ? 4 : 2);
        return true;
    }
    if (tag == '@')
        reader_u2(reader);
    return depth < ANNOTATIONS_MAX_DEPTH && skip_values(reader, tag == '@', depth + 1);
}

static bool skip_annotations(ByteReader *reader)
{
    for (uint16_t count = reader_u2(reader); count > 0 && reader_skip(reader, 2); count--)
        if (!skip_values(reader, true, 0))
            return false;
    return true;
}

bool annotations_nest_too_deeply(ByteSpan contents, AnnotationsLayout layout)
{
    ByteReader reader = reader_of(contents);
    if (layout == ANNOTATIONS_DEFAULT_VALUE)
        return !skip_value(&reader, 0);
    for (int lists = layout == ANNOTATIONS_OF_PARAMETERS ? reader_u1(&reader) : 1; lists > 0; lists--)
        if (!skip_annotations(&reader))
            return true;
    return false;
}

static uint16_t bit_for(ByteSpan descriptor)
{
    for (size_t i = 0; i < COUNT_OF(known_annotations); i++)
        if (known_annotations[i].length == descriptor.length &&
            memcmp(known_annotations[i].descriptor, descriptor.bytes, descriptor.length) == 0)
            return known_annotations[i].bit;
    return 0;
}

uint16_t annotations_for_vm(const ClassFile *file, ByteSpan contents)
{
    if (!file->is_privileged)
        return 0;
    uint16_t bits = 0;
    ByteReader reader = reader_of(contents);
    for (uint16_t count = reader_u2(&reader); count > 0; count--) {
        uint16_t type_index = reader_u2(&reader);
        if (constant_tag(file, type_index) != CONSTANT_UTF8 || !skip_values(&reader, true, 0))
            break;
        bits |= bit_for(constant_utf8_bytes(file, type_index));
    }
    return bits;
}
