#include "vm/observe/watched.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/library.h"

#include <string.h>

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap objects, threads, class_names;
/* Oldest first. Freeing the dead in this order, not the map's, spares a cache miss or three for each. */
static ARRAY(WatchedObject *) entries;
static int64_t objects_named;
static void (*report_death)(WatchedObject *object);

void watched_lock(void)
{
    pthread_mutex_lock(&guard);
}

void watched_unlock(void)
{
    pthread_mutex_unlock(&guard);
}

static void forget_name_string(WatchedThread *thread)
{
    thread->name_string = NULL;
}

static void follow_objects(RootVisitor follow, void *context)
{
    watched_lock();
    pointer_map_free(&objects);
    size_t survivors = 0;
    for (size_t i = 0; i < entries.count; i++) {
        WatchedObject *watched = entries.items[i];
        follow(&watched->object, context);
        if (watched->object) {
            pointer_map_put(&objects, watched->object, watched);
            entries.items[survivors++] = watched;
        } else {
            report_death(watched);
            label_free(&watched->name);
            free(watched);
        }
    }
    entries.count = survivors;
    watched_for_each_thread(forget_name_string);
    watched_unlock();
}

void watched_initialize(void (*on_death)(WatchedObject *object))
{
    report_death = on_death;
    roots_add_weak_table(follow_objects);
}

WatchedObject *watched_object_find(const Object *object)
{
    return pointer_map_get(&objects, object);
}

static const Label *class_name_of(Class *class)
{
    Label *label = pointer_map_get(&class_names, class);
    if (!label) {
        label = checked_malloc(sizeof *label);
        *label = label_new(class_external_name(class));
        pointer_map_put(&class_names, class, label);
    }
    return label;
}

WatchedObject *watched_object(const Object *object, NameSearch search)
{
    WatchedObject *watched = watched_object_find(object);
    if (!watched) {
        pointer_map_put(&objects, object, watched = checked_malloc(sizeof *watched));
        *watched = (WatchedObject){.object = (Object *)object,
                                   .id = ++objects_named,
                                   .class_name = class_name_of(object_class(object))};
        ARRAY_PUSH(&entries, watched);
    } else if (watched->is_traced || watched->has_field_name) {
        return watched;
    }
    Buffer name = {0};
    watched->has_field_name = object_name_by_field(&name, object, search);
    if (!watched->has_field_name && !watched->name.text)
        object_name_by_number(&name, object);
    if (name.length > 0) {
        label_free(&watched->name);
        watched->name = label_new(name.data);
    }
    buffer_free(&name);
    return watched;
}

static void rename_thread(WatchedThread *watched, const char *name)
{
    if (watched->name.text && strcmp(watched->name.text, name) == 0)
        return;
    label_free(&watched->name);
    watched->name = label_new(name);
    watched->name_version++;
}

static WatchedThread *entry_of(SyncThread *sync)
{
    Thread *thread = thread_of_sync(sync);
    WatchedThread *watched = pointer_map_get(&threads, thread);
    if (!watched)
        pointer_map_put(&threads, thread, watched = checked_calloc(1, sizeof *watched));
    if (!watched->thread || watched->id != thread->serial) {
        label_free(&watched->name);
        *watched = (WatchedThread){.thread = thread, .id = thread->serial};
        rename_thread(watched, thread->serial == 1 ? "main" : "(no name yet)");
    }
    return watched;
}

WatchedThread *watched_thread(SyncThread *sync)
{
    static LibraryField name_field = LIBRARY_FIELD("java/lang/Thread", "name");
    if (!sync)
        return NULL;
    WatchedThread *watched = entry_of(sync);
    const Object *object = watched->thread->object;
    const Object *string = object ? library_get(object, &name_field) : NULL;
    if (string && string != watched->name_string) {
        char *name = string_to_modified_utf8(string);
        /* A virtual thread's name is empty unless it was given one. */
        if (!*name) {
            free(name);
            name = checked_format("(unnamed %lld)", (long long)watched->id);
        }
        rename_thread(watched, name);
        free(name);
        watched->name_string = string;
    }
    return watched;
}

void watched_for_each_object(void (*visit)(WatchedObject *object))
{
    for (size_t i = 0; i < entries.count; i++)
        visit(entries.items[i]);
}

void watched_for_each_thread(void (*visit)(WatchedThread *thread))
{
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&threads, entry));)
        visit(entry->value);
}

const char *activity_name(Activity activity)
{
    static const char *const names[] = {"running", "spinning", "blocked", "waiting"};
    return names[activity];
}
