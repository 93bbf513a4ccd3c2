/* Unsafe's getInt, putReferenceRelease, compareAndSetLong and their many kin. Those that the library writes
 * in Java on top of the others are replaced too, since java.util.concurrent spends its time in them. */
#include "vm/jdk/unsafe_access.h"

#include "vm/jdk/native.h"

/* The slots of (Unsafe this, Object base, long offset, ...). */
enum { BASE = 1, OFFSET = 2, OPERANDS = 4 };

static Value report_and_perform(Thread *thread, Value *arguments, Access access, char type)
{
    access_report(thread, access, &arguments[BASE].object, arguments[OFFSET].j);
    void *place = access_place(arguments[BASE].object, arguments[OFFSET].j);
    return access_perform(access, type, place, &arguments[OPERANDS]);
}

/* Defines the function, such as GET_Int, and its leaf, GET_Int_leaf. */
#define DEFINE(access, Type, letter)                                                                         \
    static Value access##_##Type(Thread *thread, Value *arguments)                                           \
    {                                                                                                        \
        return report_and_perform(thread, arguments, ACCESS_##access, letter);                               \
    }                                                                                                        \
    static bool access##_##Type##_leaf(Thread *thread, const Value *arguments, Value *result)                \
    {                                                                                                        \
        (void)thread;                                                                                        \
        if (!access_is_plain(ACCESS_##access) && unlikely(watcher))                                          \
            return false;                                                                                    \
        void *place = access_place(arguments[BASE].object, arguments[OFFSET].j);                             \
        *result = access_perform(ACCESS_##access, letter, place, &arguments[OPERANDS]);                      \
        return true;                                                                                         \
    }

/* X(name in methods, letter, descriptor). The library builds the other types' updates from these three. */
#define UPDATED_TYPES(X) X(Int, 'I', "I") X(Long, 'J', "J") X(Reference, 'L', "Ljava/lang/Object;")
#define ALL_TYPES(X)                                                                                         \
    UPDATED_TYPES(X)                                                                                         \
    X(Boolean, 'Z', "Z")                                                                                     \
    X(Byte, 'B', "B") X(Short, 'S', "S") X(Char, 'C', "C") X(Float, 'F', "F") X(Double, 'D', "D")

#define DEFINE_LOADS_AND_STORES(Type, letter, descriptor)                                                    \
    DEFINE(GET, Type, letter)                                                                                \
    DEFINE(GET_VOLATILE, Type, letter)                                                                       \
    DEFINE(SET, Type, letter)                                                                                \
    DEFINE(SET_RELEASE, Type, letter)                                                                        \
    DEFINE(SET_VOLATILE, Type, letter)

#define DEFINE_UPDATES(Type, letter, descriptor)                                                             \
    DEFINE(COMPARE_AND_SET, Type, letter)                                                                    \
    DEFINE(COMPARE_AND_EXCHANGE, Type, letter)                                                               \
    DEFINE(GET_AND_SET, Type, letter)

ALL_TYPES(DEFINE_LOADS_AND_STORES)
UPDATED_TYPES(DEFINE_UPDATES)
DEFINE(GET_AND_ADD, Int, 'I')
DEFINE(GET_AND_ADD, Long, 'J')
DEFINE(GET_AND_OR, Int, 'I')
DEFINE(GET_AND_AND, Int, 'I')

// clang-format off
#define ENTRY(name, descriptor, access, Type) {name, descriptor, access##_##Type, access##_##Type##_leaf},

/* Only the plain names are overloaded, and need a descriptor. */
#define PLAIN(Type, suffix, descriptor)                                                                      \
    ENTRY("get" #Type suffix, "(Ljava/lang/Object;J)" descriptor, GET, Type)                                 \
    ENTRY("put" #Type suffix, "(Ljava/lang/Object;J" descriptor ")V", SET, Type)

#define LOADS_AND_STORES(Type, letter, descriptor)                                                           \
    PLAIN(Type, "", descriptor)                                                                              \
    ENTRY("get" #Type "Volatile", NULL, GET_VOLATILE, Type)                                                  \
    ENTRY("get" #Type "Acquire", NULL, GET_VOLATILE, Type)                                                   \
    ENTRY("get" #Type "Opaque", NULL, GET_VOLATILE, Type)                                                    \
    ENTRY("put" #Type "Volatile", NULL, SET_VOLATILE, Type)                                                  \
    ENTRY("put" #Type "Release", NULL, SET_RELEASE, Type)                                                    \
    ENTRY("put" #Type "Opaque", NULL, SET_RELEASE, Type)

#define IN_EACH_ORDER(name, access, Type)                                                                    \
    ENTRY(name #Type, NULL, access, Type)                                                                    \
    ENTRY(name #Type "Acquire", NULL, access, Type)                                                          \
    ENTRY(name #Type "Release", NULL, access, Type)

#define UPDATES(Type, letter, descriptor)                                                                    \
    ENTRY("compareAndSet" #Type, NULL, COMPARE_AND_SET, Type)                                                \
    ENTRY("weakCompareAndSet" #Type "Plain", NULL, COMPARE_AND_SET, Type)                                    \
    IN_EACH_ORDER("weakCompareAndSet", COMPARE_AND_SET, Type)                                                \
    IN_EACH_ORDER("compareAndExchange", COMPARE_AND_EXCHANGE, Type)                                          \
    IN_EACH_ORDER("getAndSet", GET_AND_SET, Type)

static const Builtin accessors[] = {
    ALL_TYPES(LOADS_AND_STORES)
    UPDATED_TYPES(UPDATES)
    IN_EACH_ORDER("getAndAdd", GET_AND_ADD, Int)
    IN_EACH_ORDER("getAndAdd", GET_AND_ADD, Long)
    ENTRY("getAndBitwiseOrInt", NULL, GET_AND_OR, Int)
    ENTRY("getAndBitwiseAndInt", NULL, GET_AND_AND, Int)
    PLAIN(Short, "Unaligned", "S")
    PLAIN(Char, "Unaligned", "C")
    PLAIN(Int, "Unaligned", "I")
    PLAIN(Long, "Unaligned", "J")
    BUILTINS_END,
};
// clang-format on

void unsafe_access_register(void)
{
    builtins_register("jdk/internal/misc/Unsafe", accessors);
}
