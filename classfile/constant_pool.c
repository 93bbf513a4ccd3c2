#include "classfile/constant_pool.h"

#include <stdatomic.h>
#include <string.h>

static uint16_t first_index(const ClassFile *file, uint16_t index)
{
    return read_u2(constant_body(file, index));
}
static uint16_t second_index(const ClassFile *file, uint16_t index)
{
    return read_u2(constant_body(file, index) + 2);
}

ByteSpan constant_utf8_bytes(const ClassFile *file, uint16_t index)
{
    const uint8_t *body = constant_body(file, index);
    return (ByteSpan){body + 2, read_u2(body)};
}

/* A trusted class has no cache: its constants are seldom read twice, and hashing them again costs less than
 * touching the memory. The checks of any other class read each constant many times. */
const Symbol *constant_utf8(const ClassFile *file, uint16_t index)
{
    const Symbol *_Atomic *cache = file->constant_symbols;
    /* Acquire pairs with the release below, and passes on what symbol_intern saw. */
    const Symbol *symbol = cache ? atomic_load_explicit(&cache[index], memory_order_acquire) : NULL;
    if (!symbol) {
        ByteSpan text = constant_utf8_bytes(file, index);
        symbol = symbol_intern((const char *)text.bytes, text.length);
        if (cache)
            atomic_store_explicit(&cache[index], symbol, memory_order_release);
    }
    return symbol;
}

const Symbol *constant_class_name(const ClassFile *file, uint16_t index)
{
    return constant_utf8(file, first_index(file, index));
}
const Symbol *constant_string(const ClassFile *file, uint16_t index)
{
    return constant_utf8(file, first_index(file, index));
}
const Symbol *constant_method_type(const ClassFile *file, uint16_t index)
{
    return constant_utf8(file, first_index(file, index));
}
int32_t constant_integer(const ClassFile *file, uint16_t index)
{
    return read_s4(constant_body(file, index));
}
int64_t constant_long(const ClassFile *file, uint16_t index)
{
    return (int64_t)read_u8(constant_body(file, index));
}

float constant_float(const ClassFile *file, uint16_t index)
{
    int32_t bits = constant_integer(file, index);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

double constant_double(const ClassFile *file, uint16_t index)
{
    int64_t bits = constant_long(file, index);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

NameAndType constant_name_and_type(const ClassFile *file, uint16_t index)
{
    return (NameAndType){constant_utf8(file, first_index(file, index)),
                         constant_utf8(file, second_index(file, index))};
}

NameAndType constant_signature(const ClassFile *file, uint16_t index)
{
    return constant_name_and_type(file, second_index(file, index));
}

MemberReference constant_member(const ClassFile *file, uint16_t index)
{
    uint16_t class_index = first_index(file, index);
    NameAndType member = constant_signature(file, index);
    return (MemberReference){constant_class_name(file, class_index), member.name, member.descriptor,
                             class_index, constant_tag(file, index) == CONSTANT_INTERFACE_METHODREF};
}

MethodHandleConstant constant_method_handle(const ClassFile *file, uint16_t index)
{
    const uint8_t *body = constant_body(file, index);
    return (MethodHandleConstant){body[0], read_u2(body + 1)};
}

DynamicConstant constant_dynamic(const ClassFile *file, uint16_t index)
{
    NameAndType member = constant_signature(file, index);
    return (DynamicConstant){member.name, member.descriptor, first_index(file, index)};
}

char constant_loadable_type(const ClassFile *file, uint16_t index)
{
    switch (constant_tag(file, index)) {
    case CONSTANT_INTEGER: return 'I';
    case CONSTANT_FLOAT: return 'F';
    case CONSTANT_LONG: return 'J';
    case CONSTANT_DOUBLE: return 'D';
    case CONSTANT_CLASS:
    case CONSTANT_STRING:
    case CONSTANT_METHOD_HANDLE:
    case CONSTANT_METHOD_TYPE: return 'L';
    case CONSTANT_DYNAMIC: {
        char kind = constant_dynamic(file, index).descriptor->text[0];
        return kind == '[' ? 'L' : strchr("BCSZ", kind) ? 'I' : kind;
    }
    default: return 0;
    }
}

BootstrapMethod class_file_bootstrap_method(const ClassFile *file, uint16_t bootstrap_index)
{
    const uint8_t *entry = file->bytes + file->bootstrap_method_offsets[bootstrap_index];
    return (BootstrapMethod){read_u2(entry), {entry + 4, read_u2(entry + 2)}};
}
