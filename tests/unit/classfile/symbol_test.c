/* Symbols, and what they hold: modified UTF-8, names and descriptors. */
#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"
#include "classfile/names.h"
#include "tests/unit/run_tests.h"

#include <pthread.h>
#include <stdio.h>

enum { THREADS = 4, NAMES = 100000 }; /* enough for the table to grow three times */

static void *intern_names(void *results)
{
    for (int i = 0; i < NAMES; i++) {
        char name[32];
        snprintf(name, sizeof name, "name%d", i);
        ((const Symbol **)results)[i] = symbol_of(name);
    }
    return NULL;
}

START_TEST(racing_threads_get_the_same_symbols)
{
    static const Symbol *results[THREADS][NAMES];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, intern_names, (void *)results[i]);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 1; i < THREADS; i++)
        ck_assert(memcmp((void *)results[0], (void *)results[i], sizeof results[0]) == 0);
    ck_assert_str_eq(results[0][77]->text, "name77");
    ck_assert_ptr_eq(symbol_find("name770", 6), results[0][77]);
    ck_assert_ptr_null(symbol_find("name", 4));
}
END_TEST

START_TEST(text_survives_a_round_trip)
{
    const uint16_t units[] = {'a', 0, 0xe9, 0x4e2d, 0xd83d, 0xde00};
    const char expected[] = "a\xc0\x80\xc3\xa9\xe4\xb8\xad\xed\xa0\xbd\xed\xb8\x80";
    char text[sizeof expected] = "";
    size_t length = modified_utf8_from_utf16(units, 6, text);
    ck_assert_str_eq(text, expected);
    ck_assert(modified_utf8_is_valid(text, length, false));
    bool is_latin1;
    ck_assert_uint_eq(modified_utf8_count_units(text, length, &is_latin1), 6);
    ck_assert(!is_latin1);
    uint16_t decoded[6];
    modified_utf8_to_utf16(text, length, decoded);
    ck_assert_mem_eq(decoded, units, sizeof units);
}
END_TEST

START_TEST(malformed_text_is_invalid)
{
    ck_assert(!modified_utf8_is_valid("\0", 1, true));
    ck_assert(!modified_utf8_is_valid("\xe4\xb8", 2, true));
    ck_assert(!modified_utf8_is_valid("\xf0\x9f\x98\x80", 4, true));
    ck_assert(!modified_utf8_is_valid("\xc1\x81", 2, false));
    ck_assert(modified_utf8_is_valid("\xc1\x81", 2, true));
}
END_TEST

static const struct {
    bool (*test)(const Symbol *);
    const char *text;
    bool is_legal;
} names[] = {
    {name_is_class, "a/b$c", true},
    {name_is_class, "[[La;", true},
    {name_is_class, "a//b", false},
    {name_is_class, "", false},
    {name_is_field, "<a>", true},
    {name_is_method, "<a>", false},
    {name_is_field_descriptor, "L;", false},
    {name_is_field_descriptor, "[V", false},
    {name_is_method_descriptor, "(La)b;)V", true},
    {name_is_method_descriptor, "(I", false},
    {name_is_method_descriptor, "()", false},
    {name_is_method_descriptor, "()II", false},
};

START_TEST(judges_names)
{
    ck_assert_int_eq(names[_i].test(symbol_of(names[_i].text)), names[_i].is_legal);
}
END_TEST

START_TEST(reads_a_descriptor)
{
    const Symbol *descriptor = SYMBOL("(J[[DLa/b)c;)[Z");
    ck_assert_int_eq(descriptor_argument_count(descriptor), 3);
    ck_assert_int_eq(descriptor_argument_slots(descriptor), 4);
    Buffer text = {0};
    descriptor_print_method(&text, SYMBOL("x/Y"), SYMBOL("run"), descriptor);
    ck_assert_str_eq(text.data, "boolean[] x.Y.run(long, double[][], a.b)c)");
    buffer_free(&text);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, racing_threads_get_the_same_symbols);
    tcase_add_test(tests, text_survives_a_round_trip);
    tcase_add_test(tests, malformed_text_is_invalid);
    ADD_TABLE_TEST(tests, judges_names, names);
    tcase_add_test(tests, reads_a_descriptor);
    return run_tests("symbol", tests);
}
