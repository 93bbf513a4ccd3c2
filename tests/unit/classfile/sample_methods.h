/* Methods with the verdict that the verifier must reach. They also seed the fuzzers. */
#pragma once

#include "tests/unit/classfile/sample_class.h"

typedef enum Verification { BY_INFERENCE = 1, BY_STACK_MAPS = 2, EITHER_WAY = 3 } Verification;

typedef struct MethodVerdict {
    Verification verification;
    const char *problem; /* a part of the message, or NULL if the method is sound */
    SampleMethod method;
} MethodVerdict;

extern const MethodVerdict method_verdicts[];
extern const size_t method_verdict_count;
