#include "runtime/heap_pins.h"
#include "runtime/heap_roots.h"
#include "runtime/heap_spaces.h"
#include "sync/safepoint.h"
#include "sync/synchronizer.h"
#include "tests/unit/heap/small_vm.h"

static uint32_t random_below(uint32_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 33) % bound;
}

static unsigned age_of(Handle object)
{
    return sync_age(mark_load(&(*object)->header));
}

/* Slot i of the table holds a node with the id ids[i], whose left child has the id child_ids[i] (0: none). */
enum { TABLE_LENGTH = 5000 };
static int64_t ids[TABLE_LENGTH], child_ids[TABLE_LENGTH];

static size_t count_wrong_slots(const Object *table)
{
    size_t wrong = 0;
    for (size_t i = 0; i < TABLE_LENGTH; i++) {
        const Object *node = array_get(table, i), *child = node ? object_get(node, NODE_LEFT) : NULL;
        wrong += (node ? node_id(node) : 0) != ids[i] || (child ? node_id(child) : 0) != child_ids[i];
    }
    return wrong;
}

static void change_at_random(Handle table, int64_t id)
{
    uint32_t i = random_below(TABLE_LENGTH), choice = random_below(8);
    Object *node = new_node(id);
    if (choice < 2 || !ids[i]) {
        array_set(*table, i, node);
        ids[i] = id;
        child_ids[i] = 0;
    } else if (choice < 4) {
        object_set(array_get(*table, i), NODE_LEFT, node);
        child_ids[i] = id;
    } else if (choice == 4) {
        Object *padding =
            heap_new_array(vm.thread, vm.bytes, (int32_t)random_below(id % 1000 ? 900 : 900000));
        object_set(array_get(*table, i), NODE_RIGHT, id % 1000 ? padding : NULL);
    } else if (id % 3000 == 0) {
        *table = heap_clone(vm.thread, table);
    }
}

static void check_random_graph(HeapSettings settings, int64_t steps)
{
    small_vm_start(settings);
    Handle table = hold(heap_new_array(vm.thread, vm.objects, TABLE_LENGTH));
    for (int64_t id = 1; id <= steps; id++) {
        change_at_random(table, id);
        if (id % 5000 == 0)
            ck_assert_uint_eq(count_wrong_slots(*table), 0);
    }
    ck_assert_uint_gt(heap_statistics().young_collections, 10);
    ck_assert_uint_gt(heap_statistics().full_collections, 1);
}

START_TEST(a_random_graph_matches_its_model)
{
    check_random_graph(small_vm_settings(_i, 5 * MEGABYTE), 500000);
}

START_TEST(a_random_graph_survives_stress_mode)
{
    HeapSettings settings = small_vm_settings(_i, 8 * MEGABYTE);
    settings.collect_every = 7;
    check_random_graph(settings, 10000);
}

START_TEST(an_object_ages_and_is_then_promoted)
{
    small_vm_start(small_vm_settings(0, 4 * MEGABYTE));
    Handle node = hold(new_node(7));
    for (unsigned age = 1; age <= MARK_AGE_MAX; age++) {
        collect_young();
        ck_assert_uint_eq(age_of(node), age);
        ck_assert(spaces_is_young(*node));
    }
    collect_young();
    ck_assert(!spaces_is_young(*node));
    ck_assert_int_eq(node_id(*node), 7);
}

START_TEST(a_locked_object_keeps_its_lock_and_hash_and_ages)
{
    small_vm_start(small_vm_settings(0, 4 * MEGABYTE));
    SyncThread *self = &vm.thread->sync;
    Handle node = hold(new_node(1));
    int32_t hash = sync_identity_hash(self, (SyncObject **)node);
    vm.record.object = &(*node)->header;
    ck_assert_int_eq(sync_enter(self, &vm.record), SYNC_OK);
    collect_young();
    ck_assert_uint_eq(mark_age(vm.record.displaced), 1);
    heap_collect(vm.thread);
    ck_assert_uint_eq(mark_load(&(*node)->header), mark_for_record(&vm.record));
    ck_assert_int_eq(sync_exit(self, &vm.record), SYNC_OK);
    ck_assert_int_eq(sync_try_identity_hash(&(*node)->header), hash);
}

START_TEST(copied_references_dirty_their_cards)
{
    small_vm_start(small_vm_settings(_i, 4 * MEGABYTE));
    Handle old = hold(heap_new_array(vm.thread, vm.objects, 1000));
    heap_collect(vm.thread);
    Handle young = hold(heap_new_array(vm.thread, vm.objects, 300));
    for (int i = 0; i < 300; i++) {
        Object *node = new_node(i);
        array_set(*young, i, node);
    }
    heap_copy_references(*old, 555, *young, 0, 300);
    *young = NULL;
    collect_young();
    collect_young();
    for (int i = 0; i < 300; i++)
        ck_assert_int_eq(node_id(array_get(*old, 555 + i)), i);
}

START_TEST(a_mirror_holds_its_static_fields)
{
    small_vm_start(small_vm_settings(_i, 4 * MEGABYTE));
    vm.node->static_reference_offset = NODE_BYTES;
    vm.node->static_reference_count = 2;
    vm.node->mirror_size = NODE_BYTES + 16;
    Handle mirror = root_permanent(heap_new_mirror(vm.thread, vm.node));
    size_t second = NODE_BYTES + object_layout.reference_size;
    Object *node = new_node(9);
    object_set(*mirror, second, node);
    collect_young();
    heap_collect(vm.thread);
    ck_assert_uint_eq(heap_statistics().total.used, vm.node->mirror_size + NODE_BYTES);
    ck_assert_int_eq(node_id(object_get(*mirror, second)), 9);
}

START_TEST(a_return_address_in_a_root_is_left_alone)
{
    small_vm_start(small_vm_settings(0, 4 * MEGABYTE));
    Handle root = hold((Object *)1234);
    collect_young();
    heap_collect(vm.thread);
    ck_assert_ptr_eq(*root, (Object *)1234);
}

START_TEST(nearly_all_of_the_heap_can_be_filled_and_used_again)
{
    size_t maximum = 8 * MEGABYTE, count = 0;
    small_vm_start(small_vm_settings(_i, maximum));
    Handle chain = hold(NULL);
    for (Object *node; (node = new_node(0)); count++) {
        object_set(node, NODE_LEFT, *chain);
        *chain = node;
    }
    ck_assert_str_eq(vm.thrown, "Java heap space");
    ck_assert_uint_gt(count * NODE_BYTES, maximum / 100 * 97);
    ck_assert_uint_le(count * NODE_BYTES, maximum);
    ck_assert_uint_lt(heap_statistics().full_collections, 12);
    vm.thrown = NULL;
    for (int i = 0; i < 20000; i++)
        new_node(0);
    ck_assert_msg(!vm.thrown, "whoever catches the error may go on making garbage");

    *chain = NULL;
    int32_t length = (int32_t)(maximum / 100 * 97), sum = 0;
    const Object *array = heap_new_array(vm.thread, vm.bytes, length);
    ck_assert_ptr_nonnull(array);
    for (int32_t i = 0; i < length; i++)
        sum |= ARRAY_ELEMENTS(const uint8_t, array)[i];
    ck_assert_int_eq(sum, 0);
}

static void count_node(Object *object, void *count)
{
    *(int *)count += object_class(object) == vm.node;
}

START_TEST(every_object_can_be_walked)
{
    small_vm_start(small_vm_settings(_i, 4 * MEGABYTE));
    hold(new_node(1));
    heap_collect(vm.thread);
    hold(new_node(2));
    collect_young();
    for (int i = 0; i < 500; i++) {
        new_node(i);
        heap_new_array(vm.thread, vm.bytes, i);
    }
    int count = 0;
    heap_for_each_object(count_node, &count);
    ck_assert_int_eq(count, 502);
}

START_TEST(nothing_moves_under_a_pin)
{
    small_vm_start(small_vm_settings(0, 8 * MEGABYTE));
    Handle node = hold(new_node(1));
    const Object *before = *node;
    heap_pin(vm.thread);
    for (int i = 0; i < 40; i++)
        ck_assert_ptr_nonnull(heap_new_array(vm.thread, vm.bytes, 100000));
    heap_collect(vm.thread);
    ck_assert_ptr_eq(*node, before);
    heap_unpin();
    heap_collect(vm.thread);
    ck_assert_ptr_ne(*node, before);
}

START_TEST(an_address_that_is_taken_is_passed_over)
{
    char *taken = memory_reserve_between(MEGABYTE, 512 * MEGABYTE, GIGABYTE);
    char *next = memory_reserve_between(MEGABYTE, (uintptr_t)taken, GIGABYTE);
    ck_assert_uint_gt((uintptr_t)next, (uintptr_t)taken);
    ck_assert_ptr_null(memory_reserve_between(MEGABYTE, (uintptr_t)taken, (uintptr_t)taken + MEGABYTE));
}

START_TEST(a_heap_too_large_for_compressed_references_gets_wide_ones)
{
    small_vm_start(small_vm_settings(0, 33 * GIGABYTE));
    ck_assert_uint_eq(object_layout.reference_size, 8);
    ck_assert_uint_eq(object_layout.elements_offset, 24);
}

START_TEST(only_a_default_size_shrinks_to_fit)
{
    HeapSettings settings = small_vm_settings(0, INT64_MAX);
    ck_assert_pstr_eq(heap_initialize(&settings),
                      "Could not reserve enough space for object heap: try a smaller -Xmx");
    settings.may_shrink = true;
    small_vm_start(settings);
    ck_assert(object_layout.compressed_references);
    ck_assert_uint_ge(heap_statistics().total.maximum, 256 * MEGABYTE);
}

int main(void)
{
    TCase *tests = tcase_create("collector");
    tcase_add_loop_test(tests, a_random_graph_matches_its_model, 0, LAYOUT_COUNT);
    tcase_add_loop_test(tests, a_random_graph_survives_stress_mode, 0, LAYOUT_COUNT);
    tcase_add_test(tests, an_object_ages_and_is_then_promoted);
    tcase_add_test(tests, a_locked_object_keeps_its_lock_and_hash_and_ages);
    tcase_add_loop_test(tests, copied_references_dirty_their_cards, 0, LAYOUT_COUNT);
    tcase_add_loop_test(tests, a_mirror_holds_its_static_fields, 0, LAYOUT_COUNT);
    tcase_add_test(tests, a_return_address_in_a_root_is_left_alone);
    tcase_add_loop_test(tests, nearly_all_of_the_heap_can_be_filled_and_used_again, 0, LAYOUT_COUNT);
    tcase_add_loop_test(tests, every_object_can_be_walked, 0, LAYOUT_COUNT);
    tcase_add_test(tests, nothing_moves_under_a_pin);
    tcase_add_test(tests, an_address_that_is_taken_is_passed_over);
    tcase_add_test(tests, a_heap_too_large_for_compressed_references_gets_wide_ones);
    tcase_add_test(tests, only_a_default_size_shrinks_to_fit);
    return run_tests("heap collector", tests);
}
