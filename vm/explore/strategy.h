/* Choosing at random which thread runs. The seed picks one of four techniques, each good at what the others
 * miss, and how fine the switch points are:
 *
 *   partial-order sampling  every pending step has a random priority, redrawn when a step on the same object
 *                           is taken, so independent steps do not use up the luck (Yuan, Yang and Gu, 2018)
 *   PCT                     the thread of highest priority runs, and priorities drop at depth - 1 random
 *                           points (Burckhardt, Kothari, Musuvathi and Nagarakatte, 2010)
 *   random walk             any ready thread, with some preference for the running one
 *   by place                the priorities belong to places in the program, so a hundred like threads are all
 *                           held back at one line; drawn for each thread, that would almost never happen */
#pragma once

#include "vm/explore/actor.h"

/* Seeds go round the techniques, and the multiples of this are partial-order sampling. */
enum { STRATEGY_CYCLE = 7 };

typedef struct Granularity {
    bool start_is_point;
    bool is_fine; /* every plain access, and jumps in the program and its collections, are points too */
} Granularity;

/* `expected_points` is about how many a run has, if it is not fine. */
Granularity strategy_begin(uint64_t seed, uint64_t expected_points);

Decision strategy_decide(Actor *running, Occasion occasion);
size_t strategy_pick(size_t count);
