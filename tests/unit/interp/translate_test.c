/* The instructions that bytecode becomes, and what their sites say of the frame. */
#include "classfile/bytecode.h"
#include "interp/slot_types.h"
#include "interp/translate.h"
#include "tests/unit/run_tests.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

static const ClassFile file = {.is_trusted = true};
static MethodInfo method;

/* None of this code has constants or handlers, so it needs no real class. */
static Translation *translated(const char *descriptor, const uint8_t *bytes, size_t length, bool trace)
{
    method = (MethodInfo){.descriptor = symbol_of(descriptor),
                          .access_flags = ACC_STATIC,
                          .code = {.bytes = bytes, .length = length, .max_stack = 4, .max_locals = 4}};
    const char *problem;
    return translate(&file, &method, (TranslateOptions){.trace = trace}, &problem);
}

static void assert_instruction(const Translation *translation, size_t index, Opcode opcode, int a, int b)
{
    ck_assert_uint_lt(index, translation->count);
    const Instruction *instruction = &translation->instructions[index];
    ck_assert_int_eq(instruction_opcode(instruction), opcode);
    ck_assert_int_eq(instruction->a, a);
    ck_assert_int_eq(instruction->b, b);
}

static const uint8_t sum[] = {BYTECODE_ILOAD_0, BYTECODE_ILOAD_1, BYTECODE_IADD, BYTECODE_ISTORE_2,
                              BYTECODE_RETURN};

START_TEST(loads_and_a_store_fold_into_their_operation)
{
    Translation *translation = translated("(II)V", sum, sizeof sum, false);
    ck_assert_uint_eq(translation->count, 2);
    assert_instruction(translation, 0, OP_INT_ADD, 2, 0);
    ck_assert_int_eq(translation->instructions[0].c, 1);
    ck_assert_int_eq(translation->sites[0].bci, 2);
    ck_assert_int_eq(translation->sites[0].folded, 3);
}

START_TEST(a_traced_method_shows_every_bytecode_with_its_operands_in_place)
{
    Translation *translation = translated("(II)V", sum, sizeof sum, true);
    ck_assert_uint_eq(translation->count, 2 * sizeof sum);
    for (size_t bci = 0; bci < sizeof sum; bci++) {
        assert_instruction(translation, 2 * bci, OP_TRACE, 0, 0);
        ck_assert_int_eq(translation->sites[2 * bci].bci, bci);
        ck_assert_int_eq(translation->sites[2 * bci].folded, 0);
    }
}

START_TEST(a_load_is_copied_before_its_local_changes)
{
    static const uint8_t bytes[] = {BYTECODE_ILOAD_0, BYTECODE_IINC, 0, 1, BYTECODE_IRETURN};
    Translation *translation = translated("(I)I", bytes, sizeof bytes, false);
    assert_instruction(translation, 0, OP_MOVE, translation->stack_base, 0);
    assert_instruction(translation, 1, OP_INT_ADD_IMMEDIATE, 0, 0);
    assert_instruction(translation, 2, OP_RETURN_VALUE, 0, translation->stack_base);
}

START_TEST(a_counting_loop_ends_in_one_instruction)
{
    static const uint8_t bytes[] = {BYTECODE_ILOAD_0,
                                    BYTECODE_ILOAD_1,
                                    BYTECODE_IF_ICMPGE,
                                    0,
                                    9,
                                    BYTECODE_IINC,
                                    0,
                                    1,
                                    BYTECODE_GOTO,
                                    0xFF,
                                    0xF8,
                                    BYTECODE_RETURN};
    Translation *translation = translated("(II)V", bytes, sizeof bytes, false);
    ck_assert_uint_eq(translation->count, 3);
    assert_instruction(translation, 1, OP_INCREMENT_IF_LESS, 0, 0);
    ck_assert_int_eq(translation->instructions[1].branch.jump_bytes, 0);
}

START_TEST(a_local_is_a_reference_only_if_it_is_one_on_every_path)
{
    static const uint8_t bytes[] = {
        BYTECODE_ALOAD_0,  BYTECODE_ASTORE_2, BYTECODE_ILOAD_1, BYTECODE_IFEQ, 0, 5,
        BYTECODE_ICONST_0, BYTECODE_ISTORE_2, BYTECODE_RETURN};
    translated("([II)V", bytes, sizeof bytes, false);
    SlotTypes *types = slot_types_analyze(&file, &method);
    char letters[9] = {0};
    ck_assert_int_eq(slot_types_at(types, 6, letters), 4);
    ck_assert_mem_eq(letters, "LIL ", 4);
    slot_types_at(types, 8, letters);
    ck_assert_mem_eq(letters, "LI  ", 4);
    slot_types_free(types);
}

START_TEST(nonsense_after_a_subroutine_that_never_returns_is_refused)
{
    static const uint8_t bytes[] = {BYTECODE_JSR, 0, 4, BYTECODE_POP2, BYTECODE_RETURN};
    ck_assert_ptr_null(translated("()V", bytes, sizeof bytes, false));
}

int main(void)
{
    TCase *tests = tcase_create("translate");
    tcase_add_test(tests, loads_and_a_store_fold_into_their_operation);
    tcase_add_test(tests, a_traced_method_shows_every_bytecode_with_its_operands_in_place);
    tcase_add_test(tests, a_load_is_copied_before_its_local_changes);
    tcase_add_test(tests, a_counting_loop_ends_in_one_instruction);
    tcase_add_test(tests, a_local_is_a_reference_only_if_it_is_one_on_every_path);
    tcase_add_test(tests, nonsense_after_a_subroutine_that_never_returns_is_refused);
    return run_tests("translation", tests);
}
