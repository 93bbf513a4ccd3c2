#include "vm/explore/races.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/builtin.h"
#include "runtime/heap_roots.h"
#include "runtime/mirror.h"
#include "vm/explore/findings.h"
#include "vm/explore/object_table.h"
#include "vm/explore/place.h"
#include "vm/observe/escape.h"

typedef ARRAY(uint32_t) Clock;

/* A thread. It outlives the thread, since accesses name it. */
typedef struct Racer {
    uint32_t index;
    Clock clock;
    char *name;
    int initializer_depth;
    /* A volatile read is reported before it happens. Without the scheduler a write may still slip in between,
     * so the acquire is repeated at the thread's next report. */
    Object *read_object;
    int64_t read_offset;
} Racer;

typedef struct Access {
    Racer *racer; /* NULL: none */
    uint32_t moment;
    StackTraceEntry place;
} Access;

/* One field or element. */
typedef struct Variable {
    Clock released;
    Access write;
    ARRAY(Access) reads; /* since that write, one for each thread */
} Variable;

typedef struct Shadow {
    Clock monitor;
    Clock life; /* a Thread's start, interrupts and end; a Class's initialization; a task's submission */
    PointerMap variables;
} Shadow;

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap shadows, racers_by_serial;
static uint32_t racer_count;
static Clock ended_threads;

static void clock_reach(Clock *clock, size_t count)
{
    while (clock->count < count)
        ARRAY_PUSH(clock, 0);
}

static void clock_merge(Clock *into, const Clock *from)
{
    clock_reach(into, from->count);
    for (size_t i = 0; i < from->count; i++)
        if (from->items[i] > into->items[i])
            into->items[i] = from->items[i];
}

static void release_to(Racer *racer, Clock *clock)
{
    clock_merge(clock, &racer->clock);
    racer->clock.items[racer->index]++;
}

static Shadow *shadow_of(const Object *object)
{
    return object_table_obtain(&shadows, object, sizeof(Shadow));
}

static Variable *variable_of(const Object *object, int64_t offset)
{
    return object_table_obtain(&shadow_of(object)->variables, (void *)(uintptr_t)(offset + 1),
                               sizeof(Variable));
}

static Racer *racer_of(const Thread *thread)
{
    Racer *racer = object_table_obtain(&racers_by_serial, (void *)(uintptr_t)thread->serial, sizeof(Racer));
    if (racer->clock.count == 0) {
        racer->index = racer_count++;
        clock_reach(&racer->clock, racer_count);
        racer->clock.items[racer->index] = 1;
    }
    return racer;
}

static void print_variable(Buffer *out, const Object *object, int64_t offset)
{
    Class *class = object_class(object);
    if (class_is_array(class)) {
        buffer_printf(out, "element %zu of an array ",
                      (offset - object_layout.elements_offset) >> class->element_shift);
        descriptor_print_type(out, descriptor_type_at(class->name->text));
        return;
    }
    bool is_static = class->kind == CLASS_MIRROR;
    for (class = is_static ? mirror_class(object) : class; class; class = class->super) {
        for (const Field *field = class->fields; field < class->fields + class->field_count; field++) {
            if (field->offset == offset && is_static == !!(field->flags & ACC_STATIC)) {
                buffer_printf(out, "%s.%s", class_external_name(class), field->name->text);
                return;
            }
        }
    }
}

static void print_access(Buffer *out, const Access *access, bool is_write)
{
    buffer_printf(out, "  %s %s it at ", access->racer->name, is_write ? "writes" : "reads");
    place_print(out, access->place);
    buffer_append_char(out, '\n');
}

static void check(const Access *earlier, bool earlier_writes, const Access *now, bool writes,
                  const Object *object, int64_t offset)
{
    const Clock *clock = &now->racer->clock;
    const Racer *other = earlier->racer;
    if (!other || (other->index < clock->count && earlier->moment <= clock->items[other->index]) ||
        !finding_claim(place_key(earlier->place), place_key(now->place), true))
        return;
    Buffer name = {0}, text = {0};
    print_variable(&name, object, offset);
    buffer_append_text(&text, "warning: data race on ");
    escape_for_terminal(&text, buffer_text(&name));
    buffer_append_text(&text, ": nothing orders these two accesses\n");
    print_access(&text, earlier, earlier_writes);
    print_access(&text, now, writes);
    buffer_free(&name);
    finding_report(&text);
}

static void access_plainly(Thread *thread, Racer *racer, const Object *object, int64_t offset, bool writes)
{
    /* Whoever can see what an initializer made has waited for it, but there is no report of that. The
     * library's own threads run finalizers and cleaners, which the collector orders. */
    if (racer->initializer_depth > 0 || thread->is_service)
        return;
    if (object_class(object)->kind == CLASS_MIRROR)
        clock_merge(&racer->clock, &shadow_of(object)->life);
    if (!racer->name) {
        Buffer name = {0};
        place_print_thread(&name, thread);
        racer->name = buffer_take(&name);
    }

    Variable *variable = variable_of(object, offset);
    Access now = {racer, racer->clock.items[racer->index], place_of(thread)};
    check(&variable->write, true, &now, writes, object, offset);
    for (Access *read = variable->reads.items; read < variable->reads.items + variable->reads.count; read++) {
        if (writes) {
            check(read, false, &now, true, object, offset);
        } else if (read->racer == racer) {
            *read = now;
            return;
        }
    }
    if (writes) {
        variable->write = now;
        variable->reads.count = 0;
    } else {
        ARRAY_PUSH(&variable->reads, now);
    }
}

static void acquire_volatile(Racer *racer, const Object *object, int64_t offset)
{
    const Shadow *shadow = pointer_map_get(&shadows, object);
    if (!shadow)
        return;
    const Variable *variable = pointer_map_get(&shadow->variables, (void *)(uintptr_t)(offset + 1));
    if (variable)
        clock_merge(&racer->clock, &variable->released);
    /* The VM writes the fields that say whether a thread is alive, and a task reads its status as it starts.
     */
    clock_merge(&racer->clock, &shadow->life);
}

static void observe(Thread *thread, Racer *racer, WatchKind kind, const Object *subject, int64_t offset)
{
    switch (kind) {
    case WATCH_READ:
    case WATCH_WRITE: access_plainly(thread, racer, subject, offset, kind == WATCH_WRITE); break;
    case WATCH_VOLATILE_WRITE: release_to(racer, &variable_of(subject, offset)->released); break;
    case WATCH_ATOMIC_UPDATE: release_to(racer, &variable_of(subject, offset)->released); /* fall through */
    case WATCH_VOLATILE_READ:
        acquire_volatile(racer, subject, offset);
        racer->read_object = park_scheduler ? NULL : (Object *)subject;
        racer->read_offset = offset;
        break;
    case WATCH_ENTERED: clock_merge(&racer->clock, &shadow_of(subject)->monitor); break;
    case WATCH_EXIT:
    case WATCH_WAIT: release_to(racer, &shadow_of(subject)->monitor); break;
    case WATCH_TERMINATE: clock_merge(&ended_threads, &racer->clock); /* fall through */
    case WATCH_START:
    case WATCH_INTERRUPT: release_to(racer, &shadow_of(subject)->life); break;
    case WATCH_BEGIN:
    case WATCH_INTERRUPTED: clock_merge(&racer->clock, &shadow_of(subject)->life); break;
    case WATCH_OUTLIVED: clock_merge(&racer->clock, &ended_threads); break;
    case WATCH_INITIALIZER_BEGINS: racer->initializer_depth++; break;
    case WATCH_INITIALIZED:
        racer->initializer_depth--;
        release_to(racer, &shadow_of(subject)->life);
        break;
    default: break;
    }
}

void races_observe(Thread *thread, WatchKind kind, const Object *subject, int64_t offset)
{
    if (!subject && kind != WATCH_END)
        return;
    pthread_mutex_lock(&guard);
    Racer *racer = racer_of(thread);
    if (racer->read_object)
        acquire_volatile(racer, racer->read_object, racer->read_offset);
    racer->read_object = NULL;
    if (kind == WATCH_END) {
        pointer_map_remove(&racers_by_serial, (void *)(uintptr_t)thread->serial);
        ARRAY_FREE(&racer->clock);
    } else {
        observe(thread, racer, kind, subject, offset);
    }
    pthread_mutex_unlock(&guard);
}

static void free_shadow(void *value)
{
    Shadow *shadow = value;
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&shadow->variables, entry));) {
        Variable *variable = entry->value;
        ARRAY_FREE(&variable->released);
        ARRAY_FREE(&variable->reads);
        free(variable);
    }
    pointer_map_free(&shadow->variables);
    ARRAY_FREE(&shadow->monitor);
    ARRAY_FREE(&shadow->life);
    free(shadow);
}

/* A thread that has left the list, and so does not stop for a collection, may still be reporting its end. */
static void sweep(RootVisitor follow, void *context)
{
    pthread_mutex_lock(&guard);
    object_table_sweep(&shadows, follow, context, free_shadow);
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&racers_by_serial, entry));) {
        Racer *racer = entry->value;
        if (racer->read_object)
            follow(&racer->read_object, context);
    }
    pthread_mutex_unlock(&guard);
}

/* ForkJoinPool promises that a submission happens before its task runs, but hands the task over by a plain
 * store that we do not see. This only looks, and declines, so that the library's method then runs. */
static bool see_task_pushed(Thread *thread, const Value *arguments, Value *result)
{
    (void)result;
    races_observe(thread, WATCH_START, arguments[1].object, 0);
    return false;
}

void races_initialize(void)
{
    static const Builtin pushes[] = {
        {"push", NULL, NULL, see_task_pushed}, {"lockedPush", NULL, NULL, see_task_pushed}, {0}};
    builtins_register("java/util/concurrent/ForkJoinPool$WorkQueue", pushes);
    roots_add_weak_table(sweep);
}
