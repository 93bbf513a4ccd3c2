/* Math and the boxes. Like HotSpot, Math takes its transcendental functions from the machine rather than from
 * StrictMath; both stay within the error that Math allows, and the last bit may differ between them. */
#include "interp/intrinsics.h"

#include <math.h>

#define FIRST (arguments[0])

PURE_LEAF(same_int, int_value(FIRST.i))
PURE_LEAF(same_long, FIRST)
PURE_LEAF(min_int, int_value(FIRST.i < arguments[1].i ? FIRST.i : arguments[1].i))
PURE_LEAF(max_int, int_value(FIRST.i > arguments[1].i ? FIRST.i : arguments[1].i))
PURE_LEAF(min_long, long_value(FIRST.j < arguments[2].j ? FIRST.j : arguments[2].j))
PURE_LEAF(max_long, long_value(FIRST.j > arguments[2].j ? FIRST.j : arguments[2].j))
PURE_LEAF(abs_int, int_value(FIRST.i < 0 ? -FIRST.i : FIRST.i))
PURE_LEAF(abs_long, long_value(FIRST.j < 0 ? -FIRST.j : FIRST.j))
PURE_LEAF(abs_double, double_value(fabs(FIRST.d)))
PURE_LEAF(square_root, double_value(sqrt(FIRST.d)))
PURE_LEAF(round_down, double_value(floor(FIRST.d)))
PURE_LEAF(round_up, double_value(ceil(FIRST.d)))
PURE_LEAF(sine, double_value(sin(FIRST.d)))
PURE_LEAF(cosine, double_value(cos(FIRST.d)))
PURE_LEAF(tangent, double_value(tan(FIRST.d)))
PURE_LEAF(exponential, double_value(exp(FIRST.d)))
PURE_LEAF(logarithm, double_value(log(FIRST.d)))
PURE_LEAF(fused_multiply_add, double_value(fma(FIRST.d, arguments[2].d, arguments[4].d)))
PURE_LEAF(leading_zeros_int, int_value(FIRST.i ? __builtin_clz(FIRST.i) : 32))
PURE_LEAF(leading_zeros_long, int_value(FIRST.j ? __builtin_clzll(FIRST.j) : 64))
PURE_LEAF(trailing_zeros_int, int_value(FIRST.i ? __builtin_ctz(FIRST.i) : 32))
PURE_LEAF(trailing_zeros_long, int_value(FIRST.j ? __builtin_ctzll(FIRST.j) : 64))
PURE_LEAF(bit_count_int, int_value(__builtin_popcount(FIRST.i)))
PURE_LEAF(bit_count_long, int_value(__builtin_popcountll(FIRST.j)))
PURE_LEAF(reverse_bytes_int, int_value((int32_t)__builtin_bswap32(FIRST.i)))
PURE_LEAF(reverse_bytes_long, long_value((int64_t)__builtin_bswap64(FIRST.j)))

/* C and Java disagree on 1 to the power of an infinity or a NaN. */
LEAF(power)
{
    if (!isfinite(arguments[2].d))
        return false;
    *result = double_value(pow(FIRST.d, arguments[2].d));
    return true;
}

static const Builtin math[] = {
    {"min", "(II)I", NULL, min_int},
    {"max", "(II)I", NULL, max_int},
    {"min", "(JJ)J", NULL, min_long},
    {"max", "(JJ)J", NULL, max_long},
    {"abs", "(I)I", NULL, abs_int},
    {"abs", "(J)J", NULL, abs_long},
    {"abs", "(D)D", NULL, abs_double},
    {"sqrt", NULL, NULL, square_root},
    {"floor", NULL, NULL, round_down},
    {"ceil", NULL, NULL, round_up},
    {"sin", NULL, NULL, sine},
    {"cos", NULL, NULL, cosine},
    {"tan", NULL, NULL, tangent},
    {"exp", NULL, NULL, exponential},
    {"log", NULL, NULL, logarithm},
    {"pow", NULL, NULL, power},
    {"fma", "(DDD)D", NULL, fused_multiply_add},
    {0},
};

static const Builtin strict_math[] = {{"sqrt", NULL, NULL, square_root}, {0}};

static const Builtin integers[] = {
    {"numberOfLeadingZeros", NULL, NULL, leading_zeros_int},
    {"numberOfTrailingZeros", NULL, NULL, trailing_zeros_int},
    {"bitCount", NULL, NULL, bit_count_int},
    {"reverseBytes", NULL, NULL, reverse_bytes_int},
    {0},
};

static const Builtin longs[] = {
    {"numberOfLeadingZeros", NULL, NULL, leading_zeros_long},
    {"numberOfTrailingZeros", NULL, NULL, trailing_zeros_long},
    {"bitCount", NULL, NULL, bit_count_long},
    {"reverseBytes", NULL, NULL, reverse_bytes_long},
    {0},
};

static const Builtin floats[] = {
    {"floatToRawIntBits", NULL, NULL, same_int},
    {"intBitsToFloat", NULL, NULL, same_int},
    {0},
};

static const Builtin doubles[] = {
    {"doubleToRawLongBits", NULL, NULL, same_long},
    {"longBitsToDouble", NULL, NULL, same_long},
    {0},
};

void intrinsics_register_numbers(void)
{
    builtins_register("java/lang/Math", math);
    builtins_register("java/lang/StrictMath", strict_math);
    builtins_register("java/lang/Integer", integers);
    builtins_register("java/lang/Long", longs);
    builtins_register("java/lang/Float", floats);
    builtins_register("java/lang/Double", doubles);
}
