#include "runtime/heap_memory.h"

#include "classfile/support/fatal.h"
#include "runtime/heap.h"

#include <sys/mman.h>
#include <sys/resource.h>

#define CLASS_CHUNK_BYTES (16 * MEGABYTE)
#define ADDRESS_TRIES 256

static void *map_near(uintptr_t address, size_t size)
{
    void *start = mmap((void *)address, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void *memory_reserve(size_t size)
{
    return map_near(0, size);
}

void *memory_reserve_between(size_t size, uintptr_t lowest, uintptr_t limit)
{
    size_t step = size_align_up((limit - lowest) / ADDRESS_TRIES, CLASS_CHUNK_BYTES);
    for (uintptr_t address = lowest; address + size <= limit; address += step) {
        void *start = map_near(address, size);
        if (!start || (uintptr_t)start == address)
            return start;
        munmap(start, size);
    }
    return NULL;
}

void memory_release(void *start, size_t size)
{
    if (madvise(start, size, MADV_DONTNEED) != 0)
        fatal("the system would not take back %zu bytes of the heap", size);
}

size_t memory_address_limit(void)
{
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 ? limit.rlim_cur : SIZE_MAX;
}

void *class_space_allocate(size_t size)
{
    static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
    static char *next;
    static size_t available;

    size = size_align_up(size, _Alignof(max_align_t));
    pthread_mutex_lock(&guard);
    if (!next || size > available) {
        size_t chunk_bytes = size_align_up(size + 1, CLASS_CHUNK_BYTES);
        next = memory_reserve_between(chunk_bytes, CLASS_CHUNK_BYTES, 4 * GIGABYTE);
        available = chunk_bytes;
    }
    char *start = next;
    if (start) {
        next += size;
        available -= size;
    }
    pthread_mutex_unlock(&guard);
    return start;
}
