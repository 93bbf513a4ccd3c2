/* Memory through which forked runs report to the process that forked them. */
#pragma once

#include "classfile/support/fatal.h"

#include <sys/mman.h>

/* Zeroed, and never freed. */
static inline void *shared_memory_new(size_t size)
{
    void *memory =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        fatal("no memory to share with the runs of a search");
    return memory;
}
