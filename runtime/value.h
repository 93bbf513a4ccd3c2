/* Java values as the VM's C code sees them.
 *
 * The collector moves objects, so an `Object *` is good only until the next call that may collect: any that
 * allocates, blocks, throws or runs Java code. To keep an object across such a call, hold a Handle, a place
 * that the collector knows and updates. Functions that may collect take Handles and return `Object *`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Class Class;
typedef struct Field Field;
typedef struct Loader Loader;
typedef struct Method Method;
typedef struct Module Module;
typedef struct Object Object;
typedef struct Thread Thread;

/* Java's null is a NULL handle or a handle that holds NULL. JNI's jobject is a Handle too. */
typedef Object **Handle;

/* One local or operand. As in bytecode, a long or double takes two; its value is in the first. */
typedef union Value {
    int64_t j;
    int32_t i; /* boolean, byte, char and short too */
    double d;
    float f;
    Object *object;
} Value;

/* Shows the collector one place that holds an object or NULL. */
typedef void (*RootVisitor)(Object **root, void *context);

static inline Object *handle_object(Handle handle)
{
    return handle ? *handle : NULL;
}

/* Narrow values fill their whole slot: a wide load of a half-written slot would stall the processor. */
static inline Value int_value(int32_t i)
{
    return (Value){.j = (uint32_t)i};
}

static inline Value float_value(float f)
{
    return int_value((Value){.f = f}.i);
}

static inline Value long_value(int64_t j)
{
    return (Value){.j = j};
}

static inline Value double_value(double d)
{
    return (Value){.d = d};
}

static inline Value object_value(Object *object)
{
    return (Value){.object = object};
}

/* What a void method returns, and any method that has thrown. */
#define NO_VALUE ((Value){0})

#define likely(condition) __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)
