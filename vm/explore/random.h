/* Seeded numbers and hashes that are the same on every machine (SplitMix64's mixing function). */
#pragma once

#include <stdint.h>

#define RANDOM_STEP UINT64_C(0x9E3779B97F4A7C15)

static inline uint64_t hash_combine(uint64_t hash, uint64_t value)
{
    uint64_t mixed = (hash ^ value) + RANDOM_STEP;
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ mixed >> 31;
}

static inline uint64_t random_next(uint64_t *state)
{
    return hash_combine(*state += RANDOM_STEP, 0);
}

static inline uint64_t random_below(uint64_t *state, uint64_t limit)
{
    return random_next(state) % limit;
}
