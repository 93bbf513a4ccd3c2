/* -XX:+PrintLockStatistics: a table with a row for each lock, worst first. */
#pragma once

#include "vm/observe/step.h"

void statistics_add(const Step *step);
/* The object has died; its row lives on. */
void statistics_retire(WatchedObject *object);
/* Counts the holds and waits that are still going on, and appends the table. */
void statistics_finish(Buffer *out);
