#include "classfile/verify/static_checks.h"

#include "classfile/bytecode.h"
#include "classfile/code.h"
#include "classfile/names.h"

static const uint8_t *instruction(const Verifier *verifier)
{
    return verifier->code->bytes + verifier->bci;
}
static uint16_t constant_index(const Verifier *verifier)
{
    return bytecode_constant_index(verifier->code->bytes, verifier->bci);
}

static bool require_constant(Verifier *verifier, bool is_suitable)
{
    if (!is_suitable)
        verifier_reject(verifier, "Illegal type at constant pool entry %u in class %s",
                        constant_index(verifier), verifier->file->name->text);
    return is_suitable;
}

static bool has_tag(const Verifier *verifier, ConstantTag tag)
{
    return constant_tag(verifier->file, constant_index(verifier)) == tag;
}

static void check_load_constant(Verifier *verifier, int slots)
{
    char kind = constant_loadable_type(verifier->file, constant_index(verifier));
    bool is_too_new =
        has_tag(verifier, CONSTANT_CLASS) && verifier->file->major_version < CLASS_VERSION_JAVA_5;
    require_constant(verifier, kind && descriptor_kind_slots(kind) == slots && !is_too_new);
}

static bool may_call(const Verifier *verifier, Bytecode opcode)
{
    switch (opcode) {
    case BYTECODE_INVOKEDYNAMIC: return has_tag(verifier, CONSTANT_INVOKE_DYNAMIC);
    case BYTECODE_INVOKEINTERFACE: return has_tag(verifier, CONSTANT_INTERFACE_METHODREF);
    case BYTECODE_INVOKEVIRTUAL: return has_tag(verifier, CONSTANT_METHODREF);
    default:
        return has_tag(verifier, CONSTANT_METHODREF) ||
               (has_tag(verifier, CONSTANT_INTERFACE_METHODREF) &&
                verifier->file->major_version >= CLASS_VERSION_JAVA_8);
    }
}

static void check_invoke(Verifier *verifier)
{
    const uint8_t *bytes = instruction(verifier);
    Bytecode opcode = bytes[0];
    if (!require_constant(verifier, may_call(verifier, opcode)))
        return;
    NameAndType callee = constant_signature(verifier->file, constant_index(verifier));
    verifier_spend(verifier, callee.descriptor->length);
    int slots = descriptor_argument_slots(callee.descriptor) +
                (opcode != BYTECODE_INVOKESTATIC && opcode != BYTECODE_INVOKEDYNAMIC);
    if (callee.name->text[0] == '<' && (opcode != BYTECODE_INVOKESPECIAL || callee.name != SYMBOL("<init>")))
        verifier_reject(verifier, "Illegal call to internal method");
    if (slots > MAX_ARGUMENT_SLOTS)
        verifier_reject(verifier, "Too many arguments in method signature");
    if (opcode == BYTECODE_INVOKEINTERFACE && bytes[3] != slots)
        verifier_reject(verifier, "Inconsistent args count operand in invokeinterface");
    if (opcode == BYTECODE_INVOKEINTERFACE && bytes[4] != 0)
        verifier_reject(verifier, "Fourth operand byte of invokeinterface must be zero");
    if (opcode == BYTECODE_INVOKEDYNAMIC && read_u2(bytes + 3) != 0)
        verifier_reject(verifier, "Third and fourth operand bytes of invokedynamic must be zero");
}

static void check_class_operand(Verifier *verifier)
{
    if (!require_constant(verifier, has_tag(verifier, CONSTANT_CLASS)))
        return;
    const uint8_t *bytes = instruction(verifier);
    size_t dimensions = type_dimensions(verifier_class_type(verifier, constant_index(verifier)));
    if (bytes[0] == BYTECODE_NEW && dimensions > 0)
        verifier_reject(verifier, "Illegal new instruction");
    if (bytes[0] == BYTECODE_ANEWARRAY && dimensions >= MAX_ARRAY_DIMENSIONS)
        verifier_reject(verifier, "Illegal anewarray instruction, array has more than 255 dimensions");
    if (bytes[0] == BYTECODE_MULTIANEWARRAY && (bytes[3] == 0 || bytes[3] > dimensions))
        verifier_reject(verifier, "Illegal dimension in multianewarray instruction");
}

static void check_switch(Verifier *verifier)
{
    const uint8_t *code = verifier->code->bytes;
    for (uint32_t bci = verifier->bci + 1; bci % 4 != 0; bci++)
        if (code[bci] != 0 && verifier->file->major_version < CLASS_VERSION_JAVA_7)
            verifier_reject(verifier, "Nonzero padding byte in lookupswitch or tableswitch");
    BytecodeSwitch table = bytecode_switch(code, verifier->bci);
    for (uint32_t i = 1; i < table.case_count; i++)
        if (bytecode_switch_key(&table, i - 1) >= bytecode_switch_key(&table, i))
            verifier_reject(verifier, "Bad lookupswitch instruction");
}

static void check_operands(Verifier *verifier)
{
    const uint8_t *bytes = instruction(verifier);
    switch (bytes[0]) {
    case BYTECODE_LDC:
    case BYTECODE_LDC_W:
    case BYTECODE_LDC2_W: check_load_constant(verifier, bytecode_info[bytes[0]].pushes); break;
    case BYTECODE_GETSTATIC ... BYTECODE_PUTFIELD:
        if (require_constant(verifier, has_tag(verifier, CONSTANT_FIELDREF)) &&
            verifier->file->major_version >= CLASS_VERSION_JAVA_6 &&
            constant_member(verifier->file, constant_index(verifier)).class_name->text[0] == '[')
            verifier_reject(verifier, "Expecting reference to class");
        break;
    case BYTECODE_INVOKEVIRTUAL ... BYTECODE_INVOKEDYNAMIC: check_invoke(verifier); break;
    case BYTECODE_NEW:
    case BYTECODE_ANEWARRAY:
    case BYTECODE_MULTIANEWARRAY:
    case BYTECODE_CHECKCAST:
    case BYTECODE_INSTANCEOF: check_class_operand(verifier); break;
    case BYTECODE_NEWARRAY:
        if (!bytecode_newarray_kind(bytes[1]))
            verifier_reject(verifier, "Illegal primitive array type");
        break;
    case BYTECODE_TABLESWITCH:
    case BYTECODE_LOOKUPSWITCH: check_switch(verifier); break;
    default: break;
    }
}

static void check_instruction(Verifier *verifier)
{
    const uint8_t *code = verifier->code->bytes;
    for (uint32_t i = 0, count = bytecode_target_count(code, verifier->bci); i < count; i++)
        if (!verifier_starts_instruction(verifier, bytecode_target(code, verifier->bci, i)))
            verifier_reject(verifier, "Illegal target of jump or branch");
    LocalAccess local;
    if (!bytecode_local_access(code, verifier->bci, &local))
        check_operands(verifier);
    else if (local.slot + bytecode_local_slots(local) > verifier->code->max_locals)
        verifier_reject(verifier, "Illegal local variable number");
}

static void check_handlers(Verifier *verifier)
{
    for (size_t i = 0; i < verifier->code->handler_count; i++) {
        ExceptionHandler handler = code_handler(verifier->code, i);
        if (!verifier->is_instruction[handler.start_bci] || !verifier->is_instruction[handler.end_bci])
            verifier_malformed(verifier, "Illegal exception table range");
        if (!verifier->is_instruction[handler.handler_bci])
            verifier_malformed(verifier, "Illegal exception table handler");
    }
}

void static_checks_run(Verifier *verifier)
{
    const Code *code = verifier->code;
    verifier->is_instruction = verifier_allocate(verifier, code->length + 1, sizeof(bool));
    for (verifier->bci = 0; verifier->bci < code->length;) {
        uint32_t length = bytecode_checked_length(code->bytes, code->length, verifier->bci);
        if (length == 0) {
            verifier_reject(verifier, "Bad instruction");
            return;
        }
        verifier->is_instruction[verifier->bci] = true;
        verifier->bci += length;
    }
    verifier->is_instruction[code->length] = true;
    for (verifier->bci = 0; verifier->bci < code->length && !verifier_failed(verifier); verifier->bci++)
        if (verifier->is_instruction[verifier->bci])
            check_instruction(verifier);
    check_handlers(verifier);
}

void static_checks_local_variable_ranges(Verifier *verifier)
{
    LocalVariable local;
    for (LocalIterator rest = code_locals(verifier->file, verifier->code, ATTRIBUTE_LOCAL_VARIABLE_TABLE);
         code_next_local(&rest, &local);)
        if (!verifier->is_instruction[local.start_bci] ||
            !verifier->is_instruction[local.start_bci + local.length])
            verifier_malformed(verifier, "Illegal local variable table range");
}
