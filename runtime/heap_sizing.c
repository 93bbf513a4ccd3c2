#include "runtime/heap_sizing.h"

#include "runtime/heap_spaces.h"

/* Large enough that a short program sees no collection, as on HotSpot: one would age its objects and deflate
 * its monitors. No larger, since the first touch of a page costs more than many later fillings of it. */
#define SMALLEST_EDEN_BYTES (16 * MEGABYTE)
#define LARGEST_EDEN_BYTES (256 * MEGABYTE)
#define SMALLEST_YOUNG_BYTES (256 * KILOBYTE)
/* Below this, garbage in the old space is not worth a full collection. */
#define SMALLEST_FULL_AT_BYTES (64 * MEGABYTE)

/* Eden doubles when the work of two collections in a row is over the first fraction of it, and halves when
 * that of one is under the second. */
enum { GROW_ABOVE_FRACTION = 8, SHRINK_BELOW_FRACTION = 128 };
/* With less than this fraction of the heap free, a program would do little but collect. One that has
 * been told so may go on as far as the second fraction. */
enum { THRASHING_FRACTION = 64, LAST_FRACTION = 1024 };

Sizing sizing;

static size_t room_after(size_t wanted)
{
    return sizing.maximum_bytes - size_min(sizing.maximum_bytes, spaces_occupied() + wanted);
}

void sizing_initialize(const HeapSettings *settings, size_t maximum_bytes)
{
    size_t young_bytes = settings->young_bytes ? settings->young_bytes : maximum_bytes / 3;
    young_bytes = size_min(size_max(young_bytes, SMALLEST_YOUNG_BYTES), maximum_bytes);
    size_t eden_bytes = young_bytes / (SIZING_EDEN_PER_SURVIVOR + 2) * SIZING_EDEN_PER_SURVIVOR;
    bool is_fixed = settings->young_bytes != 0;
    sizing = (Sizing){
        .maximum_bytes = maximum_bytes,
        .initial_bytes = size_min(settings->initial_bytes, maximum_bytes),
        .smallest_eden_bytes = is_fixed ? eden_bytes : size_min(eden_bytes, SMALLEST_EDEN_BYTES),
        .largest_eden_bytes = is_fixed ? eden_bytes : size_min(eden_bytes, LARGEST_EDEN_BYTES),
        .tenuring_threshold = settings->tenuring_threshold,
        .highest_tenuring_threshold = settings->tenuring_threshold,
    };
    sizing.eden_bytes = sizing.smallest_eden_bytes;
}

/* As on HotSpot: the age at which the survivors, youngest first, pass half of their space. */
static unsigned tenuring_threshold_for(const YoungOutcome *outcome)
{
    size_t bytes = 0;
    for (unsigned age = 1; age < sizing.highest_tenuring_threshold; age++) {
        bytes += outcome->bytes_by_age[age];
        if (bytes > sizing.eden_bytes / SIZING_EDEN_PER_SURVIVOR / 2)
            return age;
    }
    return sizing.highest_tenuring_threshold;
}

void sizing_after_young(const YoungOutcome *outcome)
{
    if (size_min(outcome->work_bytes, sizing.last_work_bytes) > sizing.eden_bytes / GROW_ABOVE_FRACTION)
        sizing.eden_bytes = size_min(sizing.eden_bytes * 2, sizing.largest_eden_bytes);
    else if (outcome->work_bytes < sizing.eden_bytes / SHRINK_BELOW_FRACTION)
        sizing.eden_bytes = size_max(sizing.eden_bytes / 2, sizing.smallest_eden_bytes);
    sizing.last_work_bytes = outcome->work_bytes;
    sizing.tenuring_threshold = tenuring_threshold_for(outcome);
}

/* Letting the live set double between full collections keeps their cost in proportion to allocation. */
void sizing_after_full(size_t wanted)
{
    size_t live_bytes = spaces_occupied() + wanted;
    size_t roomy = size_max(2 * live_bytes, size_max(sizing.initial_bytes, SMALLEST_FULL_AT_BYTES));
    size_t kept_free = size_min(2 * sizing.eden_bytes, room_after(wanted) / 2);
    sizing.full_at_bytes = size_min(roomy, sizing.maximum_bytes - kept_free);
    sizing.eden_bytes = size_max(size_min(sizing.eden_bytes, 2 * live_bytes), sizing.smallest_eden_bytes);
    space_release_beyond(&spaces.old, sizing.full_at_bytes);
    if (room_after(wanted) > sizing.maximum_bytes / THRASHING_FRACTION * 2)
        sizing.least_room_bytes = sizing.maximum_bytes / THRASHING_FRACTION;
}

void sizing_after_failure(void)
{
    size_t half = size_max(room_after(0) / 2, sizing.maximum_bytes / LAST_FRACTION);
    sizing.least_room_bytes = size_min(sizing.least_room_bytes, half);
}

void sizing_open_eden(size_t wanted)
{
    size_t eden_bytes = size_min(sizing.eden_bytes, room_after(wanted) / 2) & ~(size_t)(OBJECT_ALIGNMENT - 1);
    size_t survivor_bytes = eden_bytes / SIZING_EDEN_PER_SURVIVOR;
    spaces.eden.end = spaces.eden.start + eden_bytes;
    spaces.spare.end = spaces.spare.start + survivor_bytes;
    space_release_beyond(&spaces.eden, eden_bytes);
    space_release_beyond(&spaces.spare, survivor_bytes);
}

bool sizing_has_room(size_t wanted)
{
    return room_after(wanted) >= sizing.least_room_bytes;
}

bool sizing_old_can_take(size_t size)
{
    return room_after(size) > space_capacity(&spaces.eden);
}
