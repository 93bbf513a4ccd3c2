#include "classfile/null_message.h"

#include "classfile/bytecode.h"
#include "classfile/code.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"
#include "classfile/value_origins.h"

#include <string.h>

enum {
    MAX_PATH_STEPS = 5, /* a.b.c.d.e is told whole, and a longer path loses its start */
    MAX_TERMS = 200,    /* indexes within indexes are not steps, and need their own bound */
};

typedef struct Message {
    Buffer text;
    const ClassFile *file;
    const MethodInfo *method;
    ValueOrigins *origins;
    int terms;
} Message;

/* Takes "java.lang." off the name that was just written at `start`, if it is Object or String. HotSpot goes
 * by the prefix in parameter lists, so that StringBuilder is shortened there too. */
static void shorten_name(Buffer *text, size_t start, bool by_prefix)
{
    const size_t package_length = strlen("java.lang.");
    char *name = text->data + start;
    size_t compared = strlen("java.lang.Object") + !by_prefix;
    if (strncmp(name, "java.lang.Object", compared) == 0 ||
        strncmp(name, "java.lang.String", compared) == 0) {
        memmove(name, name + package_length, text->length - start - package_length);
        buffer_truncate(text, text->length - package_length);
    }
}

static MemberReference member_at(const Message *message, uint32_t bci)
{
    return constant_member(message->file, bytecode_constant_index(message->method->code.bytes, bci));
}

static void print_qualified(Buffer *text, MemberReference member)
{
    size_t start = text->length;
    descriptor_print_class_name(text, member.class_name);
    shorten_name(text, start, false);
    buffer_printf(text, ".%s", member.name->text);
}

static void print_method(Buffer *text, MemberReference method)
{
    print_qualified(text, method);
    buffer_append_char(text, '(');
    DescriptorType type;
    for (const char *cursor = method.descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        size_t start = text->length;
        descriptor_print_type(text, type);
        shorten_name(text, start, true);
        if (*cursor != ')')
            buffer_append_text(text, ", ");
    }
    buffer_append_char(text, ')');
}

/* From 1; 0 if the slot is no parameter's. */
static int parameter_number(const MethodInfo *method, uint32_t slot)
{
    uint32_t end = !(method->access_flags & ACC_STATIC);
    int number = 1;
    DescriptorType type;
    for (const char *cursor = method->descriptor->text + 1; descriptor_next_argument(&cursor, &type);
         number++) {
        end += descriptor_kind_slots(type.kind);
        if (slot < end)
            return number;
    }
    return 0;
}

static void print_local(Message *message, uint32_t slot, uint32_t load_bci, uint32_t use_bci)
{
    const MethodInfo *method = message->method;
    const Symbol *name = code_local_name_at(message->file, &method->code, slot, load_bci);
    bool holds_argument = !value_origins_local_was_assigned(message->origins, use_bci, slot);
    if (name)
        buffer_append_text(&message->text, name->text);
    else if (holds_argument && slot == 0 && !(method->access_flags & ACC_STATIC))
        buffer_append_text(&message->text, "this");
    else if (holds_argument && parameter_number(method, slot))
        buffer_printf(&message->text, "<parameter%d>", parameter_number(method, slot));
    else
        buffer_printf(&message->text, "<local%u>", slot);
}

static bool is_call(Bytecode opcode)
{
    return opcode >= BYTECODE_INVOKEVIRTUAL && opcode <= BYTECODE_INVOKEINTERFACE;
}

/* Writes the expression for an operand of the instruction at `use_bci`, or nothing and returns false. */
static bool print_operand(Message *message, uint32_t use_bci, uint32_t depth, int steps)
{
    int32_t bci = value_origins_find(message->origins, use_bci, depth);
    if (steps == 0 || bci < 0 || ++message->terms > MAX_TERMS)
        return false;
    Buffer *text = &message->text;
    const uint8_t *code = message->method->code.bytes;
    LocalAccess local;
    if (bytecode_local_access(code, bci, &local)) {
        print_local(message, local.slot, bci, use_bci);
        return true;
    }
    switch (code[bci]) {
    case BYTECODE_ACONST_NULL: buffer_append_text(text, "null"); return true;
    case BYTECODE_ICONST_M1 ... BYTECODE_ICONST_5:
        buffer_printf(text, "%d", code[bci] - BYTECODE_ICONST_0);
        return true;
    case BYTECODE_BIPUSH: buffer_printf(text, "%d", (int8_t)code[bci + 1]); return true;
    case BYTECODE_SIPUSH: buffer_printf(text, "%d", read_s2(code + bci + 1)); return true;
    case BYTECODE_IALOAD:
    case BYTECODE_AALOAD:
        buffer_append_text(text, print_operand(message, bci, 1, steps - 1) ? "[" : "<array>[");
        buffer_append_text(text, print_operand(message, bci, 0, steps) ? "]" : "...]");
        return true;
    case BYTECODE_GETSTATIC: print_qualified(text, member_at(message, bci)); return true;
    case BYTECODE_GETFIELD:
        if (print_operand(message, bci, 0, steps - 1))
            buffer_append_char(text, '.');
        buffer_append_text(text, member_at(message, bci).name->text);
        return true;
    default:
        if (is_call(code[bci]))
            print_method(text, member_at(message, bci));
        return is_call(code[bci]);
    }
}

/* False if the instruction raises no NullPointerException. */
static bool print_action(Message *message, uint32_t bci)
{
    static const char *const elements[] = {"int",    "long",         "float", "double",
                                           "object", "byte/boolean", "char",  "short"};
    Buffer *text = &message->text;
    Bytecode opcode = message->method->code.bytes[bci];
    switch (opcode) {
    case BYTECODE_IALOAD ... BYTECODE_SALOAD:
        buffer_printf(text, "Cannot load from %s array", elements[opcode - BYTECODE_IALOAD]);
        break;
    case BYTECODE_IASTORE ... BYTECODE_SASTORE:
        buffer_printf(text, "Cannot store to %s array", elements[opcode - BYTECODE_IASTORE]);
        break;
    case BYTECODE_ARRAYLENGTH: buffer_append_text(text, "Cannot read the array length"); break;
    case BYTECODE_ATHROW: buffer_append_text(text, "Cannot throw exception"); break;
    case BYTECODE_MONITORENTER: buffer_append_text(text, "Cannot enter synchronized block"); break;
    case BYTECODE_MONITOREXIT: buffer_append_text(text, "Cannot exit synchronized block"); break;
    case BYTECODE_GETFIELD:
        buffer_printf(text, "Cannot read field \"%s\"", member_at(message, bci).name->text);
        break;
    case BYTECODE_PUTFIELD:
        buffer_printf(text, "Cannot assign field \"%s\"", member_at(message, bci).name->text);
        break;
    case BYTECODE_INVOKEVIRTUAL:
    case BYTECODE_INVOKESPECIAL:
    case BYTECODE_INVOKEINTERFACE:
        /* An exception whose trace starts at a constructor's call was made by the program. */
        if (member_at(message, bci).name == SYMBOL("<init>"))
            return false;
        buffer_append_text(text, "Cannot invoke \"");
        print_method(text, member_at(message, bci));
        buffer_append_char(text, '"');
        break;
    default: return false;
    }
    return true;
}

static void print_cause(Message *message, uint32_t bci)
{
    /* Whatever the instruction, the reference that it goes through is its deepest operand. */
    const Code *code = &message->method->code;
    uint32_t depth = value_origins_slots_popped(message->file, code, bci) - 1;
    int32_t origin = value_origins_find(message->origins, bci, depth);
    size_t action_length = message->text.length;
    bool is_result = origin >= 0 && is_call(code->bytes[origin]);
    buffer_append_text(&message->text, is_result ? " because the return value of \"" : " because \"");
    if (print_operand(message, bci, depth, MAX_PATH_STEPS))
        buffer_append_text(&message->text, "\" is null");
    else
        buffer_truncate(&message->text, action_length);
}

char *null_message(const ClassFile *file, const MethodInfo *method, uint32_t bci)
{
    Message message = {.file = file, .method = method};
    if (bci >= method->code.length || !print_action(&message, bci))
        return NULL;
    message.origins = value_origins_new(file, &method->code);
    print_cause(&message, bci);
    value_origins_free(message.origins);
    return buffer_take(&message.text);
}
