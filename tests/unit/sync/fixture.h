/* What the Check programs of this folder share. Each test runs in a process of its own. */
#pragma once

#include "tests/unit/sync/toy_pthreads.h"

#include <check.h>

#define ALICE (&toy_threads[0])
#define BOB (&toy_threads[1])
#define CAROL (&toy_threads[2])
#define DAVE (&toy_threads[3])

#define assert_mark(handle, expected) ck_assert_uint_eq(mark_load(*(handle)), expected)
#define assert_state(handle, name)                                                                           \
    ck_assert_str_eq(lock_state_name(lock_state_of(mark_load(*(handle)))), name)
#define assert_ok(result) ck_assert_int_eq(result, SYNC_OK)

/* Boots the toy VM in an era, with biasing enabled or not, and with -XX:SyncKnobs=`knobs`. */
void boot_biased(int era);
void boot_unbiased(int era, const char *knobs);

void enter_and_exit(ToyThread *self, Handle handle);
/* Makes the lock fat, and leaves it idle. */
void inflate_idle(ToyThread *self, Handle handle);
ObjectMonitor *monitor_of(Handle handle);

/* A thread is known by a letter: A for ALICE, and so on. */
char letter_of(const SyncThread *thread);
/* The letters of a queue's threads, head first. Valid until the next call. */
const char *queue_letters(Handle handle, MonitorQueue queue);

/* A test, to be run once for each value of _i below `rounds`. */
typedef struct Test {
    const TTest *test;
    int rounds;
} Test;

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

int fixture_run(const char *name, const Test *tests, int count);
