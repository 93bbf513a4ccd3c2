#include "classfile/support/arena.h"
#include "classfile/support/buffer.h"
#include "classfile/support/pointer_map.h"
#include "tests/unit/run_tests.h"

START_TEST(a_map_agrees_with_a_plain_array)
{
    static char keys[1000];
    void *expected[sizeof keys] = {0};
    PointerMap map = {0};
    uint32_t random = 1;
    for (int round = 0; round < 50000; round++) {
        random = random * 1664525 + 1013904223;
        size_t i = (random >> 8) % sizeof keys;
        void *value = random >> 31 ? &keys[round % sizeof keys] : NULL;
        ck_assert_ptr_eq(value ? pointer_map_put(&map, &keys[i], value) : pointer_map_remove(&map, &keys[i]),
                         expected[i]);
        expected[i] = value;
    }
    size_t visited = 0;
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&map, entry)); visited++)
        ck_assert_ptr_eq(pointer_map_get(&map, entry->key), expected[(const char *)entry->key - keys]);
    ck_assert_uint_eq(visited, map.count);
    pointer_map_free(&map);
}
END_TEST

START_TEST(a_buffer_grows_at_any_length)
{
    for (int width = 1; width < 300; width++) {
        Buffer buffer = {0};
        buffer_printf(&buffer, "%*d", width, 7);
        buffer_append_char(&buffer, '!');
        ck_assert_str_eq(buffer.data + width - 1, "7!");
        buffer_free(&buffer);
    }
}
END_TEST

START_TEST(an_arena_gives_aligned_zeroed_memory)
{
    static const char zeros[40000];
    Arena arena = {0};
    for (size_t size = 1; size < sizeof zeros; size += size / 4 + 1) {
        char *memory = arena_allocate(&arena, size);
        ck_assert_uint_eq((uintptr_t)memory & 7, 0);
        ck_assert(memcmp(memory, zeros, size) == 0);
        memset(memory, 0xff, size);
    }
    arena_free(&arena);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, a_map_agrees_with_a_plain_array);
    tcase_add_test(tests, a_buffer_grows_at_any_length);
    tcase_add_test(tests, an_arena_gives_aligned_zeroed_memory);
    return run_tests("support", tests);
}
