#include "vm/observe/thread_snapshot.h"

#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/class_initializer.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/hooks.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/safepoint.h"
#include "sync/inspect.h"
#include "sync/monitor_pool.h"

#include <string.h>

#define OWNABLE_SYNCHRONIZER "java/util/concurrent/locks/AbstractOwnableSynchronizer"

typedef struct Survey {
    SnapshotDetail detail;
    ThreadSnapshots result;
    PointerMap by_thread, by_object; /* to snapshots */
    PointerMap recorded;             /* objects that a lock record holds */
} Survey;

static ThreadSnapshot *snapshot_of(const PointerMap *map, const void *key)
{
    return key ? pointer_map_get(map, key) : NULL;
}

/* NULL also for an object that is no ownable synchronizer. */
static ThreadSnapshot *synchronizer_owner(const Survey *survey, const Object *object)
{
    static LibraryField owner = LIBRARY_FIELD(OWNABLE_SYNCHRONIZER, "exclusiveOwnerThread");
    const Class *class = object_class(object);
    while (class && class->name != SYMBOL(OWNABLE_SYNCHRONIZER))
        class = class->super;
    return class ? snapshot_of(&survey->by_object, library_get(object, &owner)) : NULL;
}

static bool is_in_join(const Thread *thread)
{
    const Frame *frame = frame_skip_entries(thread->frame);
    while (frame && frame->method->holder == core_classes.object)
        frame = frame_caller(frame);
    return frame && frame->method->name == SYMBOL("join") &&
           frame->method->holder->name == SYMBOL("java/lang/Thread");
}

static void note_monitor_wait(const Survey *survey, ThreadSnapshot *snapshot)
{
    const SyncThread *sync = &snapshot->thread->sync;
    const ObjectMonitor *monitor = sync->entering ? sync->entering : sync->waiting_on;
    Object *object = (Object *)inspect_monitor_object(monitor);
    SyncThread *owner = inspect_monitor_owner(monitor);
    if (owner == sync)
        return; /* It has just won the monitor. */
    snapshot->awaiting = !sync->waiting_on ? AWAITING_ENTRY
                         : sync->entering  ? AWAITING_REENTRY
                                           : AWAITING_NOTIFY;
    snapshot->awaited = root_global(object);
    snapshot->awaited_owner = snapshot_of(&survey->by_thread, owner);
    if (snapshot->awaiting == AWAITING_NOTIFY && snapshot->status == THREAD_WAITING &&
        is_in_join(snapshot->thread))
        snapshot->joined = snapshot_of(&survey->by_object, object);
}

static void note_wait(const Survey *survey, ThreadSnapshot *snapshot)
{
    const Thread *thread = snapshot->thread;
    if (thread->sync.entering || thread->sync.waiting_on) {
        note_monitor_wait(survey, snapshot);
    } else if (thread->awaited_class) {
        snapshot->awaiting = AWAITING_INITIALIZER;
        snapshot->awaited = root_global(class_mirror(thread->awaited_class));
        snapshot->awaited_owner =
            snapshot_of(&survey->by_thread, class_initializing_thread(thread->awaited_class));
    } else if (snapshot->status == THREAD_PARKED || snapshot->status == THREAD_TIMED_PARKED) {
        Object *blocker = thread_park_blocker(thread);
        snapshot->awaiting = AWAITING_UNPARK;
        snapshot->awaited = blocker ? root_global(blocker) : NULL;
        snapshot->awaited_owner = blocker ? synchronizer_owner(survey, blocker) : NULL;
    }
}

static void note_records(Survey *survey, ThreadSnapshot *snapshot, const Frame *frame, int depth)
{
    for (const LockRecord *record = frame->newest_record; record < frame_records_end(frame); record++) {
        Object *object = (Object *)record->object;
        if (!object)
            continue;
        if (thread_snapshot_awaits_monitor(snapshot) && object == *snapshot->awaited) {
            if (snapshot->awaiting != AWAITING_ENTRY)
                ARRAY_PUSH(&snapshot->waited_monitors, (HeldMonitor){root_global(object), depth});
        } else if (inspect_owner(record->object) == &snapshot->thread->sync) {
            /* A record is filled in before the entry, so one that another thread owns is not held yet. */
            ARRAY_PUSH(&snapshot->monitors, (HeldMonitor){root_global(object), depth});
            pointer_map_put(&survey->recorded, object, snapshot);
        }
    }
}

static void note_frames(Survey *survey, ThreadSnapshot *snapshot)
{
    ARRAY(StackTraceEntry) frames = {0};
    for (const Frame *frame = snapshot->thread->frame; frame; frame = frame->caller) {
        bool is_visible =
            frame->method && (!frame->method->is_hidden || stack_trace_settings.show_hidden_frames);
        note_records(survey, snapshot, frame, is_visible ? (int)frames.count : HELD_OUTSIDE_FRAMES);
        if (is_visible)
            ARRAY_PUSH(&frames, (StackTraceEntry){frame->method, frame_bci(frame)});
    }
    snapshot->frames = frames.items;
    snapshot->frame_count = frames.count;
}

static void note_unrecorded_monitor(const Survey *survey, const ObjectMonitor *monitor)
{
    Object *object = (Object *)inspect_monitor_object(monitor);
    ThreadSnapshot *owner = snapshot_of(&survey->by_thread, inspect_monitor_owner(monitor));
    if (owner && !pointer_map_get(&survey->recorded, object))
        ARRAY_PUSH(&owner->monitors, (HeldMonitor){root_global(object), HELD_OUTSIDE_FRAMES});
}

static void note_synchronizer(Object *object, void *context)
{
    ThreadSnapshot *owner = synchronizer_owner(context, object);
    if (owner)
        ARRAY_PUSH(&owner->synchronizers, root_global(object));
}

static void list_threads(Survey *survey)
{
    size_t count = 0;
    for (Thread *each = threads_first(); each; each = each->next)
        count++;
    survey->result.items = checked_calloc(count + 1, sizeof *survey->result.items);
    for (Thread *each = threads_first(); each; each = each->next) {
        if (!each->object)
            continue;
        ThreadSnapshot *snapshot = &survey->result.items[survey->result.count++];
        *snapshot = (ThreadSnapshot){.thread = each,
                                     .object = root_global(each->object),
                                     .name = thread_name(each),
                                     .id = thread_id(each),
                                     .priority = thread_priority(each),
                                     .native_id = each->native_id,
                                     .status = each->status,
                                     .counters = each->counters,
                                     .is_daemon = each->is_daemon,
                                     .is_service = each->is_service,
                                     .is_in_native = each->region == REGION_NATIVE};
        pointer_map_put(&survey->by_thread, each, snapshot);
        pointer_map_put(&survey->by_object, each->object, snapshot);
    }
}

static void survey_threads(Thread *thread, void *context)
{
    (void)thread;
    Survey *survey = context;
    list_threads(survey);
    for (size_t i = 0; i < survey->result.count; i++) {
        note_wait(survey, &survey->result.items[i]);
        if (survey->detail >= SNAPSHOT_FRAMES)
            note_frames(survey, &survey->result.items[i]);
    }
    if (survey->detail >= SNAPSHOT_FRAMES)
        for (const ObjectMonitor *monitor = monitor_pool_in_use(); monitor; monitor = monitor->next)
            note_unrecorded_monitor(survey, monitor);
    if (survey->detail >= SNAPSHOT_SYNCHRONIZERS)
        heap_for_each_object(note_synchronizer, survey);
}

ThreadSnapshots thread_snapshots_take(Thread *thread, SnapshotDetail detail)
{
    Survey survey = {.detail = detail};
    safepoint_inspect(thread, survey_threads, &survey);
    pointer_map_free(&survey.by_thread);
    pointer_map_free(&survey.by_object);
    pointer_map_free(&survey.recorded);
    return survey.result;
}

static void free_monitors(HeldMonitors *monitors)
{
    for (size_t i = 0; i < monitors->count; i++)
        root_delete(monitors->items[i].object);
    ARRAY_FREE(monitors);
}

void thread_snapshots_free(ThreadSnapshots *snapshots)
{
    for (ThreadSnapshot *each = snapshots->items; each < snapshots->items + snapshots->count; each++) {
        root_delete(each->object);
        if (each->awaited)
            root_delete(each->awaited);
        free_monitors(&each->monitors);
        free_monitors(&each->waited_monitors);
        for (size_t i = 0; i < each->synchronizers.count; i++)
            root_delete(each->synchronizers.items[i]);
        ARRAY_FREE(&each->synchronizers);
        free(each->frames);
        free(each->name);
    }
    free(snapshots->items);
    *snapshots = (ThreadSnapshots){0};
}

const ThreadSnapshot *thread_snapshots_find(const ThreadSnapshots *snapshots, int64_t id)
{
    for (size_t i = 0; i < snapshots->count; i++)
        if (snapshots->items[i].id == id)
            return &snapshots->items[i];
    return NULL;
}
