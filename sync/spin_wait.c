#include "sync/spin_wait.h"

#include "sync/park.h"

/* JDK 8's figures for waiting out an inflation. */
enum { PAUSE_ROUNDS = 10000, YIELD_ROUNDS = 16 };

void spin_wait(unsigned round)
{
    if (round < PAUSE_ROUNDS) {
        spin_pause();
    } else if (round < PAUSE_ROUNDS + YIELD_ROUNDS) {
        park_yield();
    } else {
        ParkEvent nobody_unparks = {0};
        park(&nobody_unparks, NANOS_PER_MILLI);
    }
}
