#include "runtime/heap_roots.h"

#include "classfile/support/array.h"
#include "classfile/support/fatal.h"
#include "runtime/heap_references.h"
#include "runtime/heap_spaces.h"
#include "sync/safepoint.h"

enum { BLOCK_BYTES = 4096 };

/* Aligned to its size, so that a root's address leads to its block. */
typedef struct RootBlock {
    struct RootPool *pool;
    struct RootBlock *next;
    size_t count;
    Object *roots[];
} RootBlock;

enum { BLOCK_CAPACITY = (BLOCK_BYTES - sizeof(RootBlock)) / sizeof(Object *) };

typedef struct RootPool {
    RootBlock *newest;
    ARRAY(Handle) deleted; /* these hold NULL until they are used again */
} RootPool;

/* Guards all of these outside safepoints. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static RootPool permanent_pool, global_pool, weak_pool;
static ARRAY(Handle) young_permanent_roots;
static ARRAY(WeakTableSweep) weak_tables;

static RootBlock *block_of(Handle root)
{
    return (RootBlock *)((uintptr_t)root & ~(uintptr_t)(BLOCK_BYTES - 1));
}

static Handle take_root(RootPool *pool)
{
    if (pool->deleted.count)
        return ARRAY_POP(&pool->deleted);
    if (!pool->newest || pool->newest->count == BLOCK_CAPACITY) {
        RootBlock *block = aligned_alloc(BLOCK_BYTES, BLOCK_BYTES);
        if (!block)
            fatal("out of native memory for global references");
        *block = (RootBlock){.pool = pool, .next = pool->newest};
        pool->newest = block;
    }
    return &pool->newest->roots[pool->newest->count++];
}

static Handle add_root(RootPool *pool, Object *object)
{
    pthread_mutex_lock(&guard);
    Handle root = take_root(pool);
    *root = object;
    if (pool == &permanent_pool && spaces_is_young(object))
        ARRAY_PUSH(&young_permanent_roots, root);
    pthread_mutex_unlock(&guard);
    return root;
}

Handle root_permanent(Object *object)
{
    return add_root(&permanent_pool, object);
}

Handle root_global(Object *object)
{
    return add_root(&global_pool, object);
}

Handle root_weak(Object *object)
{
    return add_root(&weak_pool, object);
}

void root_delete(Handle root)
{
    pthread_mutex_lock(&guard);
    *root = NULL;
    ARRAY_PUSH(&block_of(root)->pool->deleted, root);
    pthread_mutex_unlock(&guard);
}

static bool pool_contains(const RootPool *pool, Handle handle)
{
    for (const RootBlock *block = pool->newest; block; block = block->next)
        if (block == block_of(handle))
            return true;
    return false;
}

RootKind root_kind(Handle handle)
{
    pthread_mutex_lock(&guard);
    RootKind kind = pool_contains(&global_pool, handle) ? ROOT_GLOBAL
                    : pool_contains(&weak_pool, handle) ? ROOT_WEAK
                                                        : ROOT_NONE;
    pthread_mutex_unlock(&guard);
    return kind;
}

void roots_add_weak_table(WeakTableSweep sweep)
{
    pthread_mutex_lock(&guard);
    ARRAY_PUSH(&weak_tables, sweep);
    pthread_mutex_unlock(&guard);
}

static void visit_pool(const RootPool *pool, RootVisitor visit)
{
    for (RootBlock *block = pool->newest; block; block = block->next)
        for (size_t i = 0; i < block->count; i++)
            visit(&block->roots[i], NULL);
}

static void visit_young_permanent_roots(RootVisitor visit)
{
    size_t kept = 0;
    for (size_t i = 0; i < young_permanent_roots.count; i++) {
        Handle root = young_permanent_roots.items[i];
        visit(root, NULL);
        if (spaces_is_young(*root))
            young_permanent_roots.items[kept++] = root;
    }
    young_permanent_roots.count = kept;
}

static void visit_for_sync(SyncObject **slot, void *visit)
{
    (*(RootVisitor *)visit)((Object **)slot, NULL);
}

void roots_visit_strong(RootVisitor visit, bool only_young)
{
    for (Thread *each = threads_first(); each; each = each->next)
        thread_visit_roots(each, visit, NULL);
    sync_visit_roots(visit_for_sync, (void *)&visit);
    visit(references_pending_root(), NULL);
    visit_pool(&global_pool, visit);
    if (only_young) {
        visit_young_permanent_roots(visit);
    } else {
        visit_pool(&permanent_pool, visit);
        young_permanent_roots.count = 0; /* a full collection leaves no object young */
    }
}

void roots_visit_weak(RootVisitor follow)
{
    sync_visit_weak_roots(visit_for_sync, (void *)&follow);
    visit_pool(&weak_pool, follow);
    for (size_t i = 0; i < weak_tables.count; i++)
        weak_tables.items[i](follow, NULL);
}
