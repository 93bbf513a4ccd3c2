/* The life of a java.lang.Thread: start, sleep, park, interrupt and end. */
#pragma once

#include "runtime/thread.h"

/* Makes the calling native thread a VM thread with no Thread object yet; NULL if there is no memory. */
Thread *thread_attach(void);
/* Gives an attached thread its Thread object. NULL `name` picks "Thread-N"; null `group` is main's. */
bool thread_create_object(Thread *thread, const char *name, Handle group, bool is_daemon);
/* Hands a pending exception to its handler, runs Thread.exit() and wakes joiners. The VM thread is left with
 * no Thread object. */
void thread_terminate(Thread *thread);
/* Terminates the thread and frees it. */
void thread_detach(Thread *thread);

/* Thread.start0. Throws OutOfMemoryError if the system refuses a thread. */
void thread_start(Thread *thread, Handle thread_object);
/* A daemon of the system group that runs C code, in the VM. */
void thread_start_service(Thread *thread, const char *name, void (*service_main)(Thread *thread));
/* The library's reference threads get a native thread only when a collection first has work for them. */
void threads_wake_dormant(void);
/* Not even then, while the process has yet to fork. */
void threads_hold_dormant(bool holds);

/* Returns when every other thread that is not a daemon has ended. */
void threads_await_last(Thread *thread);

/* These block; the first throws InterruptedException. A negative time for parking means no limit. */
void thread_sleep(Thread *thread, int64_t duration_ns);
void thread_park(Thread *thread, int64_t duration_ns);
void thread_yield(Thread *thread);

/* Does what the thread's poll flags ask. May block, collect and throw. */
void thread_poll(Thread *thread);

/* These do nothing to a thread that is not alive. */
void thread_unpark(Thread *thread, Handle thread_object);
void thread_interrupt(Thread *thread, Handle thread_object); /* Java code has set the flag */
void thread_stop(Thread *thread, Handle thread_object, Handle exception);
void thread_suspend(Thread *thread, Handle thread_object);
void thread_resume(Thread *thread, Handle thread_object);

/* The rest never collect. */

/* NULL if it is not alive. Another thread may end at any time but at a safepoint or under threads_lock(). */
Thread *thread_of_object(const Object *thread_object);
char *thread_name(const Thread *thread); /* UTF-8; the caller frees it */
int64_t thread_id(const Thread *thread); /* as Thread.getId() gives it */
int thread_priority(const Thread *thread);
Object *thread_park_blocker(const Thread *thread);
bool thread_is_interrupted(Thread *thread, bool clear);
void thread_set_status(Thread *thread, ThreadStatus status);

/* Makes the "system" and "main" groups and the main thread's object. */
bool threads_create_main(Thread *thread);

/* -Xss. */
extern size_t thread_default_stack_bytes;
/* Whether ThreadCounters has times as well as counts. */
extern _Atomic bool thread_contention_monitoring;
