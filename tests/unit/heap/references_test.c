/* Most tests run twice: with young collections (_i is 0) and with full ones. */
#include "runtime/heap_roots.h"
#include "tests/unit/heap/small_vm.h"

static void start(void)
{
    small_vm_start(small_vm_settings(0, 8 * MEGABYTE));
}

static void collect(int is_full)
{
    if (is_full)
        heap_collect(vm.thread);
    else
        collect_young();
}

static Handle refer(Class *strength, Handle referent)
{
    Handle reference = hold(heap_new_object(vm.thread, strength));
    object_set(*reference, REFERENCE_REFERENT, *referent);
    return reference;
}

static Object *referent_of(Handle reference)
{
    return object_get(*reference, REFERENCE_REFERENT);
}

static int take_pending(void)
{
    int count = 0;
    for (Object *each = heap_take_pending_references(); each; each = object_get(each, REFERENCE_DISCOVERED))
        count++;
    return count;
}

START_TEST(references_follow_a_live_object)
{
    start();
    Handle node = hold(new_node(1)), weak_root = root_weak(*node);
    Handle references[] = {refer(vm.soft, node), refer(vm.weak, node), refer(vm.final, node),
                           refer(vm.phantom, node)};
    collect(_i);
    for (int i = 0; i < 4; i++)
        ck_assert_ptr_eq(referent_of(references[i]), *node);
    ck_assert_ptr_eq(*weak_root, *node);
    ck_assert(!heap_has_pending_references());
    ck_assert_int_eq(vm.wake_count, 0);
}

START_TEST(a_finalizer_comes_between_weak_and_phantom)
{
    start();
    Handle node = hold(new_node(5)), weak_root = root_weak(*node);
    Handle weak = refer(vm.weak, node), final = refer(vm.final, node), phantom = refer(vm.phantom, node);
    *node = NULL;
    collect(_i);
    ck_assert_ptr_null(referent_of(weak));
    ck_assert_int_eq(node_id(referent_of(final)), 5);
    ck_assert_ptr_eq(referent_of(phantom), referent_of(final));
    ck_assert_ptr_eq(*weak_root, referent_of(final));
    ck_assert_int_eq(vm.wake_count, 1);

    collect(_i);
    ck_assert_msg(take_pending() == 2, "the list survives, and nothing joins it twice");
    object_set(*final, REFERENCE_REFERENT, NULL);
    collect(_i);
    ck_assert_ptr_null(referent_of(phantom));
    ck_assert_ptr_null(*weak_root);
    ck_assert_int_eq(take_pending(), 1);
}

START_TEST(objects_that_die_together_are_finalized_together)
{
    start();
    Handle first = hold(new_node(1)), second = hold(new_node(2));
    object_set(*first, NODE_LEFT, *second);
    object_set(*second, NODE_LEFT, *first);
    refer(vm.final, first);
    refer(vm.final, second);
    *first = *second = NULL;
    collect(_i);
    ck_assert_int_eq(take_pending(), 2);
}

START_TEST(a_finalizer_that_never_runs_does_not_hold_off_the_error)
{
    start();
    Handle array = hold(heap_new_array(vm.thread, vm.bytes, 5 * MEGABYTE));
    refer(vm.final, array);
    *array = NULL;
    ck_assert_ptr_null(heap_new_array(vm.thread, vm.bytes, 5 * MEGABYTE));
    ck_assert_str_eq(vm.thrown, "Java heap space");
}

START_TEST(a_dead_reference_is_not_queued)
{
    start();
    Handle node = hold(new_node(1));
    *refer(vm.weak, node) = NULL;
    *node = NULL;
    collect(_i);
    ck_assert_int_eq(take_pending(), 0);
}

START_TEST(a_soft_reference_gives_way_only_to_need)
{
    start();
    Handle array = hold(heap_new_array(vm.thread, vm.bytes, 5 * MEGABYTE));
    Handle soft = refer(vm.soft, array), weak = refer(vm.weak, array);
    *array = NULL;
    collect(_i);
    ck_assert_ptr_nonnull(referent_of(soft));
    ck_assert_ptr_eq(referent_of(weak), referent_of(soft));
    ck_assert_ptr_nonnull(heap_new_array(vm.thread, vm.bytes, 5 * MEGABYTE));
    ck_assert_ptr_null(referent_of(soft));
    ck_assert_int_eq(take_pending(), 2);
}

static Object *table[2];

static void sweep_table(RootVisitor follow, void *context)
{
    follow(&table[0], context);
    follow(&table[1], context);
}

START_TEST(a_weak_table_learns_who_moved_and_who_died)
{
    start();
    roots_add_weak_table(sweep_table);
    Handle global = root_global(table[0] = new_node(1));
    table[1] = new_node(2);
    collect(_i);
    ck_assert_ptr_eq(table[0], *global);
    ck_assert_ptr_null(table[1]);

    ck_assert_int_eq(root_kind(global), ROOT_GLOBAL);
    ck_assert_int_eq(root_kind(&table[0]), ROOT_NONE);
    root_delete(global);
    collect(_i);
    ck_assert_ptr_null(table[0]);
    ck_assert_ptr_eq(root_global(NULL), global);
}

int main(void)
{
    TCase *tests = tcase_create("references");
    tcase_add_loop_test(tests, references_follow_a_live_object, 0, 2);
    tcase_add_loop_test(tests, a_finalizer_comes_between_weak_and_phantom, 0, 2);
    tcase_add_loop_test(tests, objects_that_die_together_are_finalized_together, 0, 2);
    tcase_add_test(tests, a_finalizer_that_never_runs_does_not_hold_off_the_error);
    tcase_add_loop_test(tests, a_dead_reference_is_not_queued, 0, 2);
    tcase_add_loop_test(tests, a_soft_reference_gives_way_only_to_need, 0, 2);
    tcase_add_loop_test(tests, a_weak_table_learns_who_moved_and_who_died, 0, 2);
    return run_tests("heap references", tests);
}
