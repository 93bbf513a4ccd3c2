/* Linking and initialization (JVMS 5.4 and 5.5). Both may block, collect and throw; false means thrown. */
#pragma once

#include "runtime/class.h"

bool class_link(Thread *thread, Class *class);

bool class_initialize_slow(Thread *thread, Class *class);

static inline bool class_is_initialized(Class *class)
{
    /* Acquire pairs with the store that ends initialization: we see the static fields. */
    return atomic_load_explicit(&class->state, memory_order_acquire) == CLASS_INITIALIZED;
}

/* True also while this very thread is running the initializer. */
static inline bool class_initialize(Thread *thread, Class *class)
{
    return class_is_initialized(class) || class_initialize_slow(thread, class);
}

/* The thread that is running the class's initializer, or NULL. */
Thread *class_initializing_thread(const Class *class);
