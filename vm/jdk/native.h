/* The vocabulary of this folder's builtins.
 *
 *     NATIVE(intern) { return object_value(string_intern(thread, ARGUMENT(0))); }
 *     static const Builtin string_builtins[] = {BUILTIN("intern", intern), BUILTINS_END}; */
#pragma once

#include "classfile/support/array.h"
#include "runtime/builtin.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/library.h"
#include "runtime/mirror.h"

/* Starts the definition of a NativeFunction, whose parameters are `thread` and `arguments`. */
#define NATIVE(name)                                                                                         \
    static Value name(__attribute__((unused)) Thread *thread, __attribute__((unused)) Value *arguments)

/* The same for one that never blocks, collects or throws, and so is its own leaf. */
#define LEAF_NATIVE(name)                                                                                    \
    NATIVE(name);                                                                                            \
    static bool name##_leaf(Thread *thread, const Value *arguments, Value *result)                           \
    {                                                                                                        \
        *result = name(thread, (Value *)arguments);                                                          \
        return true;                                                                                         \
    }                                                                                                        \
    NATIVE(name)

/* A reference argument as a Handle, and the Class behind an argument that is a java.lang.Class. */
#define ARGUMENT(slot) (&arguments[slot].object)
#define CLASS_ARGUMENT(slot) mirror_class(arguments[slot].object)

// clang-format off
#define BUILTIN(name, function) {name, NULL, function, NULL}
#define LEAF_BUILTIN(name, function) {name, NULL, function, function##_leaf}
#define BUILTINS_END {NULL, NULL, NULL, NULL}
// clang-format on

/* For a method that has nothing to do in this VM, such as registerNatives; and for constant answers. */
Value native_nothing(Thread *thread, Value *arguments);
bool native_nothing_leaf(Thread *thread, const Value *arguments, Value *result);
Value native_false(Thread *thread, Value *arguments);
Value native_true(Thread *thread, Value *arguments);
/* Throws an error that names the method. */
Value native_unsupported(Thread *thread, Value *arguments);

/* False, with a NullPointerException, if the object is null. */
static inline bool native_require(Thread *thread, const Object *object)
{
    if (unlikely(!object))
        throw_null_pointer(thread);
    return object != NULL;
}

/* A NULL message gives none. Returns NO_VALUE. */
Value native_illegal_argument(Thread *thread, const char *message);

static inline Object *native_mirror_or_null(const Class *class)
{
    return class ? class_mirror(class) : NULL;
}

/* The rest may collect. When they have thrown they return NULL or false. */

/* An instance on which no constructor has run. */
Handle native_allocate(Thread *thread, LibraryClass *class);

/* Stores what an expression that may collect or throw has given, so that such steps can be joined by &&. */
bool native_store(Thread *thread, Handle object, LibraryField *field, Object *value);

/* An array of nulls. A NULL `component` is one that failed to load, with the exception pending. */
Object *native_new_array(Thread *thread, Class *component, size_t length);

/* An array whose elements `make` gives one by one; it may collect and throw. */
typedef Object *(*ElementMaker)(Thread *thread, size_t index, const void *context);
Object *native_build_array(Thread *thread, Class *component, size_t length, ElementMaker make,
                           const void *context);

typedef ARRAY(Class *) ClassList;

/* A Class[], unless an exception is pending already. Frees the list. */
Object *native_class_array(Thread *thread, ClassList *classes);

/* These give null for a span or symbol that is absent. The string is interned. */
Object *native_byte_array(Thread *thread, ByteSpan bytes);
Object *native_symbol_string(Thread *thread, const Symbol *symbol);

/* From the bytes of a command line or a file name, in the locale's encoding. */
Object *native_platform_string(Thread *thread, const char *text);
Object *native_platform_strings(Thread *thread, const char *const *texts, size_t count);
