/* A schedule, as the list of its departures from the usual order.
 *
 * The usual order is that a thread runs until it blocks, ends or is found spinning; then the next one that
 * can run takes over, going round in order of starting. An exit and a notify take the first of the queue. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum Verdict { VERDICT_NO_FAILURE, VERDICT_DEADLOCK, VERDICT_EXCEPTION, VERDICT_UNDECIDED } Verdict;

/* How far one thread has come. It counts only its own steps, so that a position keeps its meaning when other
 * switches are taken out of the schedule. */
typedef struct Position {
    uint32_t step; /* accesses, lock operations, waits and choices */
    uint32_t jump; /* jumps and returns since the last step */
} Position;

typedef enum SwitchKind {
    SWITCH_RUN,      /* `target` runs next */
    SWITCH_TIMEOUT,  /* the same, for a target whose sleep or timed wait ends now */
    SWITCH_SPURIOUS, /* the same, for a target whose wait ends for no reason */
    SWITCH_PICK,     /* an exit wakes `target`, or a notify takes it */
} SwitchKind;

/* Threads are numbered in order of starting; main is 0. */
typedef struct Switch {
    uint32_t thread;
    Position position;
    SwitchKind kind;
    uint32_t target;
} Switch;

enum { SCHEDULE_SWITCH_LIMIT = 1 << 16 };

static inline uint64_t position_order(Position position)
{
    return (uint64_t)position.step << 32 | position.jump;
}

static inline const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {"no failure", "deadlock", "exception", "undecided"};
    return names[verdict];
}
