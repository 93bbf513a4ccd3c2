/* Trying seed after seed on every core, until one fails. What a seed does depends on no other seed, and the
 * lowest one that fails is reported, so the result does not depend on the number of cores or their timing. */
#pragma once

#include "vm/explore/run.h"

typedef struct SearchResult {
    uint64_t runs, distinct, undecided;
    uint64_t seed;
    /* Of that seed: the first that failed, else the first that was undecided; NULL if all passed. */
    Outcome *outcome;
    double seconds;
} SearchResult;

SearchResult search(uint64_t expected_points);
