/* Where Java defines what C leaves open. Sums and products wrap because the VM is built with -fwrapv. */
#pragma once

#include <math.h>
#include <stdint.h>

static inline int32_t java_to_int(double value)
{
    if (isnan(value))
        return 0;
    return value >= INT32_MAX ? INT32_MAX : value <= INT32_MIN ? INT32_MIN : (int32_t)value;
}

static inline int64_t java_to_long(double value)
{
    if (isnan(value))
        return 0;
    return value >= 0x1p63 ? INT64_MAX : value <= -0x1p63 ? INT64_MIN : (int64_t)value;
}

/* -1, 0 or 1; with a NaN, `unordered`. */
static inline int32_t java_compare(double left, double right, int32_t unordered)
{
    return isunordered(left, right) ? unordered : (left > right) - (left < right);
}

/* The smallest number divided by -1 overflows, which traps in C. */
#define JAVA_DIVIDE(left, right) ((right) == -1 ? -(left) : (left) / (right))
#define JAVA_REMAINDER(left, right) ((right) == -1 ? 0 : (left) % (right))
