#include "classfile/disassembler.h"

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_surrogate(uint16_t unit)
{
    return unit >= 0xd800 && unit <= 0xdfff;
}

/* Escapes what would break the line, steer a terminal or not be UTF-8. */
static void print_text(Buffer *out, const Symbol *symbol)
{
    for (const char *cursor = symbol->text, *end = cursor + symbol->length; cursor < end;) {
        uint16_t unit = modified_utf8_next(&cursor, end);
        char encoded[3];
        if (unit == '\n' || unit == '\t' || unit == '\r')
            buffer_append_text(out, unit == '\n' ? "\\n" : unit == '\t' ? "\\t" : "\\r");
        else if (unit < 0x20 || (unit >= 0x7f && unit < 0xa0) || is_surrogate(unit))
            buffer_printf(out, "\\u%04x", unit);
        else
            buffer_append(out, encoded, modified_utf8_from_utf16(&unit, 1, encoded));
    }
}

/* With the fewest digits that still read back as the same number. */
static void print_real(Buffer *out, double value, bool is_float)
{
    char text[32];
    for (int digits = 6; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if ((is_float ? strtof(text, NULL) : strtod(text, NULL)) == value)
            break;
    }
    buffer_printf(out, is_float ? "float %sf" : "double %sd", text);
}

static void print_signature(Buffer *out, const Symbol *name, const Symbol *descriptor)
{
    const char *quote = name->text[0] == '<' ? "\"" : "";
    buffer_append_text(out, quote);
    print_text(out, name);
    buffer_printf(out, "%s:", quote);
    print_text(out, descriptor);
}

static void print_member(Buffer *out, const char *label, const ClassFile *file, uint16_t index)
{
    MemberReference member = constant_member(file, index);
    buffer_printf(out, "%s ", label);
    if (member.class_index != file->this_class_index) {
        print_text(out, member.class_name);
        buffer_append_char(out, '.');
    }
    print_signature(out, member.name, member.descriptor);
}

static void print_dynamic(Buffer *out, const char *label, DynamicConstant constant)
{
    buffer_printf(out, "%s #%u:", label, constant.bootstrap_index);
    print_signature(out, constant.name, constant.descriptor);
}

static void print_labelled(Buffer *out, const char *label, const Symbol *text)
{
    buffer_printf(out, "%s ", label);
    print_text(out, text);
}

static void print_constant(Buffer *out, const ClassFile *file, uint16_t index)
{
    buffer_append_text(out, " // ");
    switch (constant_tag(file, index)) {
    case CONSTANT_INTEGER: buffer_printf(out, "int %" PRId32, constant_integer(file, index)); break;
    case CONSTANT_LONG: buffer_printf(out, "long %" PRId64 "l", constant_long(file, index)); break;
    case CONSTANT_FLOAT: print_real(out, constant_float(file, index), true); break;
    case CONSTANT_DOUBLE: print_real(out, constant_double(file, index), false); break;
    case CONSTANT_CLASS: print_labelled(out, "class", constant_class_name(file, index)); break;
    case CONSTANT_STRING: print_labelled(out, "String", constant_string(file, index)); break;
    case CONSTANT_METHOD_TYPE: print_labelled(out, "MethodType", constant_method_type(file, index)); break;
    case CONSTANT_FIELDREF: print_member(out, "Field", file, index); break;
    case CONSTANT_METHODREF: print_member(out, "Method", file, index); break;
    case CONSTANT_INTERFACE_METHODREF: print_member(out, "InterfaceMethod", file, index); break;
    case CONSTANT_METHOD_HANDLE:
        print_member(out, "MethodHandle", file, constant_method_handle(file, index).member_index);
        break;
    case CONSTANT_DYNAMIC: print_dynamic(out, "Dynamic", constant_dynamic(file, index)); break;
    case CONSTANT_INVOKE_DYNAMIC: print_dynamic(out, "InvokeDynamic", constant_dynamic(file, index)); break;
    default: buffer_append_text(out, "invalid constant"); break;
    }
}

static void print_switch(Buffer *out, BytecodeSwitch table)
{
    buffer_append_text(out, " {");
    for (uint32_t i = 0; i < table.case_count; i++)
        buffer_printf(out, " %d: %d,", bytecode_switch_key(&table, i), bytecode_switch_target(&table, i));
    buffer_printf(out, " default: %d }", table.default_target);
}

static void print_operands(Buffer *out, const ClassFile *file, const uint8_t *code, uint32_t bci)
{
    const uint8_t *operands = code + bci + 1;
    LocalAccess local;
    if (bytecode_local_access(code, bci, &local)) {
        if (code[bci] == BYTECODE_WIDE)
            buffer_printf(out, " %s", bytecode_name(local.opcode));
        buffer_printf(out, " %u", local.slot);
        if (local.opcode == BYTECODE_IINC)
            buffer_printf(out, ", %d", local.increment);
        return;
    }
    if (bytecode_is_branch(code[bci])) {
        buffer_printf(out, " %d", bytecode_branch_target(code, bci));
        return;
    }
    switch (code[bci]) {
    case BYTECODE_BIPUSH: buffer_printf(out, " %d", (int8_t)operands[0]); break;
    case BYTECODE_SIPUSH: buffer_printf(out, " %d", read_s2(operands)); break;
    case BYTECODE_TABLESWITCH:
    case BYTECODE_LOOKUPSWITCH: print_switch(out, bytecode_switch(code, bci)); break;
    case BYTECODE_NEWARRAY: {
        const char *element = descriptor_primitive_name(bytecode_newarray_kind(operands[0]));
        buffer_printf(out, " %s", element ? element : "invalid type");
        break;
    }
    default: {
        uint16_t index = bytecode_constant_index(code, bci);
        buffer_printf(out, " #%u", index);
        if (bytecode_length(code, bci) > 3)
            buffer_printf(out, ", %u", operands[2]);
        print_constant(out, file, index);
    }
    }
}

uint32_t disassemble_instruction(Buffer *out, const ClassFile *file, const Code *code, uint32_t bci)
{
    uint32_t length = bytecode_checked_length(code->bytes, code->length, bci);
    buffer_append_text(out, length ? bytecode_name(code->bytes[bci]) : "malformed instruction");
    if (length > 1)
        print_operands(out, file, code->bytes, bci);
    return length;
}
