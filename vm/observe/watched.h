/* What the observer remembers of objects and threads, kept beside them because their own memory is not ours
 * to write. An object's entry follows it through collections and goes when it dies. */
#pragma once

#include "runtime/class.h"
#include "runtime/thread.h"
#include "vm/observe/object_name.h"
#include "vm/observe/site.h"

typedef struct WatchedObject {
    Object *object; /* a weak root */
    int64_t id;     /* from 1, in the order of naming */
    Label name;
    const Label *class_name;
    bool has_field_name;
    bool is_traced; /* The filter has chosen it; others have only been named. */

    /* As of its last step. */
    MarkWord mark;
    bool was_biased, was_early; /* Why it may not be biased now. */
    int64_t holds;              /* the holder's entries */
    int64_t held_since_ns;
    const Site *held_from;

    struct LockStatistics *statistics; /* statistics.c's */
    bool is_in_page;                   /* format_page.c's */
} WatchedObject;

typedef enum Activity { ACTIVITY_RUNNING, ACTIVITY_SPINNING, ACTIVITY_BLOCKED, ACTIVITY_WAITING } Activity;

typedef struct WatchedThread {
    Thread *thread;
    int64_t id; /* Thread.serial */
    Label name;
    uint32_t name_version; /* from 1; goes up when the name changes */
    const Object *name_string;

    Activity activity;
    int64_t activity_since_ns;
    WatchedObject *awaited; /* unless it is running */
    const Site *awaited_at;
    int64_t holds_before_wait;
    int64_t timer_rounds; /* since it was last woken by anything but its timer */

    uint32_t name_version_in_file; /* for a format that defines each name once */
} WatchedThread;

/* `on_death` is called in a collection, for each entry just before it is freed. */
void watched_initialize(void (*on_death)(WatchedObject *object));

/* Guards all of the observer's state. Holders never wait for a safepoint, so a stopped world has it free. */
void watched_lock(void);
void watched_unlock(void);

/* NULL if it has no entry. Does not read the object. */
WatchedObject *watched_object_find(const Object *object);
/* Names the object if it has no entry yet. Until it is traced, a field's name may replace its number. */
WatchedObject *watched_object(const Object *object, NameSearch search);

/* The entry of a live thread, with its present name; NULL for NULL. */
WatchedThread *watched_thread(SyncThread *thread);

void watched_for_each_object(void (*visit)(WatchedObject *object));
/* Visits dead threads too, until their memory serves another. */
void watched_for_each_thread(void (*visit)(WatchedThread *thread));

const char *activity_name(Activity activity);
