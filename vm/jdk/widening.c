#include "vm/jdk/widening.h"

#include "runtime/call.h"
#include "vm/jdk/native.h"

#include <string.h>

static bool widens(char from, char to)
{
    static const char narrow_to_wide[] = "BSIJFD";
    /* A char reaches what a short does, though not short itself. */
    const char *place = from ? strchr(narrow_to_wide, from == 'C' ? 'S' : from) : NULL;
    return place && strchr(place + 1, to);
}

bool widening_convert(Thread *thread, Value *value, char from, char to)
{
    if (from == to)
        return true;
    if (!widens(from, to)) {
        native_illegal_argument(thread, "argument type mismatch");
        return false;
    }
    int64_t integer = from == 'J' ? value->j : value->i;
    switch (to) {
    case 'J': *value = long_value(integer); break;
    case 'F': *value = float_value((float)integer); break;
    case 'D': *value = double_value(from == 'F' ? (double)value->f : (double)integer); break;
    default: break;
    }
    return true;
}

bool widening_unbox(Thread *thread, const Object *box, char to, Value *value)
{
    if (!box) {
        native_illegal_argument(thread, NULL);
        return false;
    }
    return widening_convert(thread, value, value_unbox(box, value), to);
}
