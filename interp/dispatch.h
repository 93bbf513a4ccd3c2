/* Choosing the method to run where a vtable cannot: interface calls and method handles. */
#pragma once

#include "runtime/class.h"
#include "runtime/frame.h"

/* What the class's cache has in that place for `declared`, or NULL. */
static inline Method *dispatch_cached(const Class *receiver, uint32_t declared, size_t cache_index)
{
    /* Relaxed: both halves come in one word, and the receiver's methods are older than the receiver. */
    uint64_t entry = atomic_load_explicit(&receiver->interface_cache[cache_index], memory_order_relaxed);
    return likely((uint32_t)entry == declared) ? (Method *)(uintptr_t)(entry >> 32) : NULL;
}

static inline size_t dispatch_cache_index(const Method *declared)
{
    return (uintptr_t)declared / sizeof(Method) % CLASS_INTERFACE_CACHE_SIZE;
}

/* These take the newest frame, with its pc saved. They may collect, and give NULL when they have thrown. */

/* After a miss in the cache, at a CALL_INTERFACE. */
Method *dispatch_interface(Thread *thread, const Frame *frame, Class *receiver, Method *declared);

/* In the frame of invokeBasic: the method that the handle's LambdaForm was compiled to. */
Method *dispatch_invoke_basic(const Frame *frame);

/* In the frame of linkToStatic or its kin: the method that the last argument, a MemberName, stands for. */
Method *dispatch_link_to(Thread *thread, const Frame *frame);
