#include "vm/explore/lock_order.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/builtin.h"
#include "runtime/heap_roots.h"
#include "vm/explore/findings.h"
#include "vm/explore/object_table.h"
#include "vm/explore/place.h"
#include "vm/explore/random.h"
#include "vm/observe/watched.h"

#include <string.h>

enum {
    MONITOR_DEPTH = 2,      /* the program's own block, or a synchronized method that it calls */
    SYNCHRONIZER_DEPTH = 8, /* the frames between lock() and the setting of the owner */
    CYCLE_LIMIT = 128,
    SEARCH_LIMIT = 20000, /* edges looked at for each new one */
};

typedef struct Lock {
    char *name; /* given when it first takes part in an edge */
    Object *object;
    ARRAY(struct Edge *) edges;
    size_t mentions; /* by edges */
} Lock;

typedef struct Hold {
    Lock *lock;
    StackTraceEntry place;
} Hold;

typedef ARRAY(Hold) Holds;

typedef struct Edge {
    int64_t thread_serial;
    char *thread_name;
    Hold from, to;
    Holds held; /* `from` among them */
} Edge;

typedef struct Path {
    const Edge *edges[CYCLE_LIMIT];
    size_t count;
    int budget;
} Path;

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap locks, holds_by_serial, known_edges;

static Holds *holds_of(const Thread *thread)
{
    return object_table_obtain(&holds_by_serial, (void *)(uintptr_t)thread->serial, sizeof(Holds));
}

static Hold *find_hold(const Holds *holds, const Lock *lock)
{
    for (size_t i = holds->count; i > 0; i--)
        if (holds->items[i - 1].lock == lock)
            return &holds->items[i - 1];
    return NULL;
}

static bool can_overlap(const Edge *first, const Edge *second)
{
    for (size_t i = 0; i < first->held.count; i++)
        if (find_hold(&second->held, first->held.items[i].lock))
            return false;
    return first->thread_serial != second->thread_serial;
}

static bool close_cycle(Path *path)
{
    const Lock *end = path->edges[path->count - 1]->to.lock;
    if (end == path->edges[0]->from.lock)
        return true;
    for (size_t i = 0; i < end->edges.count && path->count < CYCLE_LIMIT && path->budget-- > 0; i++) {
        const Edge *edge = end->edges.items[i];
        size_t fitting = 0;
        while (fitting < path->count && can_overlap(edge, path->edges[fitting]))
            fitting++;
        if (fitting < path->count)
            continue;
        path->edges[path->count++] = edge;
        if (close_cycle(path))
            return true;
        path->count--;
    }
    return false;
}

static void report(const Path *cycle)
{
    uint64_t from_places = 0, to_places = 0;
    for (size_t i = 0; i < cycle->count; i++) {
        from_places += place_key(cycle->edges[i]->from.place);
        to_places += place_key(cycle->edges[i]->to.place);
    }
    if (!finding_claim(from_places, to_places, false))
        return;
    Buffer text = {0};
    buffer_append_text(&text, "warning: lock-order cycle: with other timing these threads can deadlock\n");
    for (size_t i = 0; i < cycle->count; i++) {
        const Edge *edge = cycle->edges[(i + 1) % cycle->count];
        buffer_printf(&text, "  %s takes %s at ", edge->thread_name, edge->to.lock->name);
        place_print(&text, edge->to.place);
        buffer_printf(&text, ", holding %s from ", edge->from.lock->name);
        place_print(&text, edge->from.place);
        buffer_append_char(&text, '\n');
    }
    finding_report(&text);
}

static void mention(Lock *lock, Thread *thread)
{
    lock->mentions++;
    if (lock->name)
        return;
    /* The name that a trace of the same run gives it. */
    watched_lock();
    lock->name = checked_strdup(watched_object(lock->object, (NameSearch){.thread = thread})->name.terminal);
    watched_unlock();
}

static void add_edge(Thread *thread, const Holds *holds, Hold from, Hold to)
{
    uint64_t key = hash_combine(hash_combine(thread->serial, (uintptr_t)from.lock), (uintptr_t)to.lock);
    for (size_t i = 0; i < holds->count; i++)
        key = hash_combine(key, (uintptr_t)holds->items[i].lock);
    if (pointer_map_put(&known_edges, (void *)(uintptr_t)(key | 1), &known_edges))
        return;

    Buffer name = {0};
    place_print_thread(&name, thread);
    Edge *edge = checked_malloc(sizeof *edge);
    *edge =
        (Edge){.thread_serial = thread->serial, .thread_name = buffer_take(&name), .from = from, .to = to};
    for (size_t i = 0; i < holds->count; i++) {
        ARRAY_PUSH(&edge->held, holds->items[i]);
        mention(holds->items[i].lock, thread);
    }
    mention(to.lock, thread);
    ARRAY_PUSH(&from.lock->edges, edge);

    Path path = {.edges = {edge}, .count = 1, .budget = SEARCH_LIMIT};
    if (close_cycle(&path))
        report(&path);
}

static void acquired(Thread *thread, const Object *object, bool may_have_blocked)
{
    pthread_mutex_lock(&guard);
    Holds *holds = holds_of(thread);
    Hold hold = {object_table_obtain(&locks, object, sizeof(Lock)), place_of(thread)};
    hold.lock->object = (Object *)object;
    if (may_have_blocked && !find_hold(holds, hold.lock))
        for (size_t i = 0; i < holds->count; i++)
            add_edge(thread, holds, holds->items[i], hold);
    ARRAY_PUSH(holds, hold);
    pthread_mutex_unlock(&guard);
}

static void released(Thread *thread, const Object *object)
{
    pthread_mutex_lock(&guard);
    Holds *holds = holds_of(thread);
    Hold *hold = find_hold(holds, pointer_map_get(&locks, object));
    if (hold)
        memmove(hold, hold + 1, (holds->items + --holds->count - hold) * sizeof *hold);
    pthread_mutex_unlock(&guard);
}

void lock_order_observe(Thread *thread, WatchKind kind, const Object *subject, int64_t offset)
{
    if (kind == WATCH_ENTERED && offset == 0 && place_is_near_program(thread, MONITOR_DEPTH))
        acquired(thread, subject, true);
    else if (kind == WATCH_EXIT && place_is_near_program(thread, MONITOR_DEPTH))
        released(thread, subject);
}

/* tryLock gives up rather than deadlock. */
static bool is_only_trying(const Thread *thread)
{
    for (const Frame *frame = frame_skip_entries(thread->frame); frame && !frame->method->holder->is_program;
         frame = frame_caller(frame))
        if (frame->method->name == SYMBOL("tryLock"))
            return true;
    return false;
}

/* Only looks, and declines, so that the library's method then runs. */
static bool see_owner_change(Thread *thread, const Value *arguments, Value *result)
{
    (void)result;
    const Object *lock = arguments[0].object;
    if (!symbol_starts_with(object_class(lock)->name, "java/util/concurrent/locks/"))
        return false;
    if (!arguments[1].object)
        released(thread, lock);
    else if (place_is_near_program(thread, SYNCHRONIZER_DEPTH))
        acquired(thread, lock, !is_only_trying(thread));
    return false;
}

/* A lock that edges mention stays, as a name. A ReentrantLock may die while it is held. */
static void forget(void *value)
{
    Lock *lock = value;
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&holds_by_serial, entry));) {
        Holds *holds = entry->value;
        for (Hold *hold; (hold = find_hold(holds, lock));)
            *hold = ARRAY_POP(holds);
    }
    if (lock->mentions == 0)
        free(lock);
}

static void sweep(RootVisitor follow, void *context)
{
    object_table_sweep(&locks, follow, context, forget);
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&locks, entry));)
        ((Lock *)entry->value)->object = (Object *)entry->key;
}

void lock_order_initialize(void)
{
    static const Builtin owner_change[] = {{"setExclusiveOwnerThread", NULL, NULL, see_owner_change}, {0}};
    builtins_register("java/util/concurrent/locks/AbstractOwnableSynchronizer", owner_change);
    roots_add_weak_table(sweep);
}
