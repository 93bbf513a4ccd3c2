#include "interp/ahead.h"

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "interp/method_entry.h"
#include "interp/probes.h"
#include "interp/rewrite.h"

/* The bytecodes that become an UNRESOLVED instruction. */
static bool names_something(uint8_t bytecode)
{
    return (bytecode >= BYTECODE_LDC && bytecode <= BYTECODE_LDC2_W) ||
           (bytecode >= BYTECODE_GETSTATIC && bytecode <= BYTECODE_MULTIANEWARRAY);
}

void ahead_list_progress(Method *method, void (*visit)(Method *method, int32_t index))
{
    const Instruction *entry = method_entry(method);
    if (entry == &method_stubs[STUB_UNTRANSLATED])
        return;
    visit(method, -1);
    const Translation *translation = method_translation(method, entry);
    for (uint32_t i = 0; translation && i < translation->count; i++) {
        uint16_t bci = translation->sites[i].bci;
        Opcode opcode = instruction_opcode(&entry[i]);
        if (bci != SITE_PROLOGUE && names_something(translation->info->code.bytes[bci]) &&
            opcode != OP_UNRESOLVED && opcode != OP_WATCH)
            visit(method, (int32_t)i);
    }
}

static bool may_run_program(const ClassFile *file, const uint8_t *bytecode)
{
    if (*bytecode <= BYTECODE_LDC2_W)
        return constant_tag(file, *bytecode == BYTECODE_LDC ? bytecode[1] : read_u2(bytecode + 1)) ==
               CONSTANT_DYNAMIC;
    if (*bytecode != BYTECODE_INVOKEDYNAMIC)
        return false;
    uint16_t bootstrap = constant_dynamic(file, read_u2(bytecode + 1)).bootstrap_index;
    MethodHandleConstant handle =
        constant_method_handle(file, class_file_bootstrap_method(file, bootstrap).method_handle_index);
    return !symbol_starts_with(constant_member(file, handle.member_index).class_name, "java/lang/");
}

void ahead_repeat(Thread *thread, Method *method, int32_t index)
{
    Instruction *entry = method_entry(method);
    bool is_prepared = entry != &method_stubs[STUB_UNTRANSLATED];
    /* The program may have registered its own natives. */
    if (!is_prepared && !(method->holder->is_program && (method->flags & ACC_NATIVE)))
        method_prepare(thread, method);
    if (!is_prepared || index < 0)
        return;
    Frame imagined = {.method = method, .pc = entry + index};
    Opcode opcode = instruction_opcode(imagined.pc);
    if (opcode == OP_WATCH)
        probe_watched_field(thread, &imagined);
    else if (opcode == OP_UNRESOLVED && !may_run_program(method->holder->file, frame_bytecode(&imagined)))
        rewrite_instruction(thread, &imagined);
}
