/* Waiting for another thread to finish a few instructions, when nobody will wake us. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

/* Tells the processor that this is a busy loop. */
static inline void spin_pause(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* One round of such a wait, counted from 0. It grows more patient, in case the other is descheduled. */
void spin_wait(unsigned round);

/* Guards a few stores. Nobody parks or reaches a safepoint while holding one. All zero is unlocked. */
typedef struct SpinLock {
    _Atomic bool held;
} SpinLock;

/* The acquire here pairs with the release in spin_lock_release(). */
static inline void spin_lock_acquire(SpinLock *lock)
{
    for (unsigned round = 0; atomic_exchange_explicit(&lock->held, true, memory_order_acquire); round++)
        spin_wait(round);
}

static inline void spin_lock_release(SpinLock *lock)
{
    atomic_store_explicit(&lock->held, false, memory_order_release);
}
