#include "runtime/thread_object.h"

#include "classfile/support/checked_memory.h"
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/release.h"

#define THREAD_FIELD(name) LIBRARY_FIELD("java/lang/Thread", name)

static LibraryField vm_thread = THREAD_FIELD("eetop"), name = THREAD_FIELD("name"), id = THREAD_FIELD("tid"),
                    interrupted = THREAD_FIELD("interrupted"), park_blocker = THREAD_FIELD("parkBlocker"),
                    holder = THREAD_FIELD("holder");

/* A field that is in the Thread itself or in its FieldHolder, as the release has it. */
typedef struct HeldField {
    LibraryField in_thread, in_holder;
} HeldField;

// clang-format off
#define HELD_FIELD(name) {THREAD_FIELD(name), LIBRARY_FIELD("java/lang/Thread$FieldHolder", name)}
// clang-format on

static HeldField status_field = HELD_FIELD("threadStatus"), daemon_field = HELD_FIELD("daemon"),
                 priority_field = HELD_FIELD("priority"), stack_size_field = HELD_FIELD("stackSize");

_Atomic bool thread_contention_monitoring;

/* NULL while an attaching thread's constructor has yet to make the holder. */
static void *held(const Object *thread_object, HeldField *field)
{
    if (!thread_object)
        return NULL;
    if (!release.has_thread_holder)
        return &LIBRARY_VALUE(char, thread_object, &field->in_thread);
    Object *fields = library_get(thread_object, &holder);
    return fields ? &LIBRARY_VALUE(char, fields, &field->in_holder) : NULL;
}

void thread_object_bind(Object *thread_object, Thread *thread)
{
    LIBRARY_VALUE(Thread * _Atomic, thread_object, &vm_thread) = thread;
}

Thread *thread_of_object(const Object *thread_object)
{
    return thread_object ? LIBRARY_VALUE(Thread * _Atomic, thread_object, &vm_thread) : NULL;
}

void thread_object_set_status(Object *thread_object, ThreadStatus status)
{
    _Atomic int32_t *place = held(thread_object, &status_field);
    /* Release: whoever sees a status also sees what the thread did before it. */
    if (place)
        atomic_store_explicit(place, status, memory_order_release);
}

bool thread_object_is_daemon(const Object *thread_object)
{
    return *(bool *)held(thread_object, &daemon_field);
}

void thread_object_set_daemon(Object *thread_object)
{
    *(bool *)held(thread_object, &daemon_field) = true;
}

void thread_object_set_priority(Object *thread_object, int priority)
{
    int32_t *place = held(thread_object, &priority_field);
    if (place)
        *place = priority;
}

int thread_priority(const Thread *thread)
{
    int32_t *place = held(thread->object, &priority_field);
    return place ? *place : 0;
}

int64_t thread_object_stack_bytes(const Object *thread_object)
{
    return *(int64_t *)held(thread_object, &stack_size_field);
}

char *thread_object_name(const Object *thread_object)
{
    Object *string = thread_object ? library_get(thread_object, &name) : NULL;
    return string ? string_to_utf8(string) : checked_strdup("<attaching>");
}

char *thread_name(const Thread *thread)
{
    return thread_object_name(thread->object);
}

int64_t thread_id(const Thread *thread)
{
    return thread->object ? LIBRARY_VALUE(int64_t, thread->object, &id) : 0;
}

Object *thread_park_blocker(const Thread *thread)
{
    return thread->object ? library_get(thread->object, &park_blocker) : NULL;
}

bool thread_is_interrupted(Thread *thread, bool clear)
{
    if (!thread->object)
        return false;
    _Atomic bool *flag = &LIBRARY_VALUE(_Atomic bool, thread->object, &interrupted);
    bool is_set = *flag;
    if (is_set && clear)
        *flag = false;
    return is_set;
}

static void count_status_change(ThreadCounters *counters, ThreadStatus from, ThreadStatus to)
{
    int64_t now_ns = thread_contention_monitoring ? clock_monotonic_ns() : 0;
    if (now_ns && counters->status_since_ns && from != THREAD_RUNNABLE)
        *(from == THREAD_BLOCKED ? &counters->blocked_ns : &counters->waited_ns) +=
            now_ns - counters->status_since_ns;
    counters->status_since_ns = now_ns;
    if (to != THREAD_RUNNABLE)
        ++*(to == THREAD_BLOCKED ? &counters->blocked_count : &counters->waited_count);
}

void thread_set_status(Thread *thread, ThreadStatus status)
{
    ThreadStatus before = atomic_exchange(&thread->status, status);
    if (before != status)
        count_status_change(&thread->counters, before, status);
    thread_object_set_status(thread->object, status);
}
