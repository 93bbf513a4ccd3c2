#include "classfile/verify/stack_map.h"

#include "classfile/attributes.h"
#include "classfile/bytecode.h"
#include "classfile/code.h"
#include "classfile/support/byte_reader.h"
#include "classfile/verify/frame.h"

/* The first frame_type of each form. */
enum {
    FORM_SAME = 0,
    FORM_ONE_STACK_ITEM = 64,
    FORM_RESERVED = 128,
    FORM_ONE_STACK_ITEM_EXTENDED = 247,
    FORM_SAME_EXTENDED = 251, /* the three below it chop locals, and the three above append them */
    FORM_FULL = 255,
};

enum {
    ITEM_TOP,
    ITEM_INTEGER,
    ITEM_FLOAT,
    ITEM_DOUBLE,
    ITEM_LONG,
    ITEM_NULL,
    ITEM_UNINITIALIZED_THIS,
    ITEM_OBJECT,
    ITEM_UNINITIALIZED
};

static Type read_type(Verifier *verifier, ByteReader *reader)
{
    static const Type plain_items[] = {
        TYPE_TOP, TYPE_INT, TYPE_FLOAT, TYPE_DOUBLE, TYPE_LONG, TYPE_NULL, TYPE_UNINITIALIZED_THIS};
    uint8_t item = reader_u1(reader);
    if (item < ITEM_OBJECT)
        return plain_items[item];
    uint16_t operand = reader_u2(reader);
    if (item == ITEM_OBJECT && constant_tag(verifier->file, operand) == CONSTANT_CLASS)
        return verifier_class_type(verifier, operand);
    if (item == ITEM_UNINITIALIZED && verifier_starts_instruction(verifier, operand) &&
        verifier->code->bytes[operand] == BYTECODE_NEW)
        return type_at_bci(TYPE_UNINITIALIZED, operand);
    verifier_malformed(verifier, "StackMapTable format error: bad verification type");
    return TYPE_TOP;
}

static void append_types(Verifier *verifier, ByteReader *reader, uint32_t count, Type *types, uint32_t *size,
                         uint32_t capacity)
{
    while (count-- > 0 && verifier_spend(verifier, 1)) {
        Type type = read_type(verifier, reader);
        if (*size + 1 + type_is_wide(type) > capacity) {
            verifier_malformed(verifier, "StackMapTable format error: bad type array size");
            return;
        }
        types[(*size)++] = type;
        if (type_is_wide(type))
            types[(*size)++] = TYPE_SECOND_HALF;
    }
}

static void chop_locals(Verifier *verifier, Frame *frame, uint32_t count)
{
    for (; count > 0 && frame->local_count > 0; count--)
        frame->local_count -= frame->locals[frame->local_count - 1] == TYPE_SECOND_HALF ? 2 : 1;
    if (count > 0)
        verifier_malformed(verifier, "StackMapTable format error: bad chop");
}

static bool contains(const Type *types, uint32_t count, Type wanted)
{
    while (count-- > 0)
        if (types[count] == wanted)
            return true;
    return false;
}

/* Turns the previous frame into the next, and returns the offset_delta between them. */
static uint32_t read_frame(Verifier *verifier, ByteReader *reader, Frame *frame)
{
    const Code *code = verifier->code;
    uint8_t form = reader_u1(reader);
    uint32_t delta = form < FORM_RESERVED ? form % FORM_ONE_STACK_ITEM : reader_u2(reader);
    uint32_t stack_items = 0;
    if (form == FORM_FULL) {
        frame->local_count = 0;
        append_types(verifier, reader, reader_u2(reader), frame->locals, &frame->local_count,
                     code->max_locals);
        stack_items = reader_u2(reader);
    } else if (form >= FORM_SAME_EXTENDED) {
        append_types(verifier, reader, form - FORM_SAME_EXTENDED, frame->locals, &frame->local_count,
                     code->max_locals);
    } else if (form > FORM_ONE_STACK_ITEM_EXTENDED) {
        chop_locals(verifier, frame, FORM_SAME_EXTENDED - form);
    } else if (form >= FORM_RESERVED && form < FORM_ONE_STACK_ITEM_EXTENDED) {
        verifier_malformed(verifier, "StackMapTable format error: reserved frame type");
    } else {
        stack_items = form >= FORM_ONE_STACK_ITEM;
    }
    frame->stack_size = 0;
    append_types(verifier, reader, stack_items, frame->stack, &frame->stack_size, code->max_stack);
    frame->this_is_uninitialized = contains(frame->locals, frame->local_count, TYPE_UNINITIALIZED_THIS) ||
                                   contains(frame->stack, frame->stack_size, TYPE_UNINITIALIZED_THIS);
    return delta;
}

const Frame **stack_map_read(Verifier *verifier, uint32_t argument_slots)
{
    const Code *code = verifier->code;
    const Frame **frames = verifier_allocate(verifier, code->length, sizeof *frames);
    ByteSpan contents =
        attribute_find(verifier->file, code_attributes(verifier->file, code), ATTRIBUTE_STACK_MAP_TABLE);
    if (contents.length == 0)
        return frames;

    Frame frame = frame_save(verifier, &verifier->frame);
    frame.local_count = argument_slots;
    frame.stack = verifier_allocate(verifier, code->max_stack, sizeof(Type));
    ByteReader reader = reader_of(contents);
    int32_t bci = -1;
    for (uint16_t count = reader_u2(&reader); count > 0; count--) {
        bci += read_frame(verifier, &reader, &frame) + 1;
        if (reader.overrun)
            break;
        if (!verifier_starts_instruction(verifier, bci))
            verifier_reject(verifier, "StackMapTable error: bad offset");
        if (contains(frame.stack, frame.stack_size, TYPE_TOP))
            verifier_reject(verifier, "StackMapTable error: top on the operand stack at %d", bci);
        if (verifier_failed(verifier))
            break;
        Frame *saved = verifier_allocate(verifier, 1, sizeof *saved);
        *saved = frame_save(verifier, &frame);
        frames[bci] = saved;
    }
    if (!reader_is_finished(&reader))
        verifier_malformed(verifier, "StackMapTable format error: wrong attribute size");
    return frames;
}
