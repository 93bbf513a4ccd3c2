/* Thread dumps in jstack's format, and after the threads the state and queues of each lock that they name. */
#pragma once

#include "runtime/value.h"

/* On standard output, as HotSpot's goes. Unlike HotSpot's, it deflates nothing. */
void thread_dump_print(Thread *thread);
