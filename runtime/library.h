/* The classes, fields and methods of the JDK's library that the VM uses. They are found by name on first use,
 * never by a fixed offset, so one binary serves several releases. A file declares those that it needs:
 *
 *     static LibraryField thread_name = LIBRARY_FIELD("java/lang/Thread", "name");
 *     Object *name = library_get(thread_object, &thread_name);
 *
 * The VM also injects a few fields that Java cannot see (class_layout.c lists them). */
#pragma once

#include "runtime/class.h"

typedef struct LibraryClass {
    const char *name;
    Class *_Atomic class;
} LibraryClass;

typedef struct LibraryField {
    const char *class_name, *name;
    _Atomic uint32_t offset;
} LibraryField;

typedef struct LibraryMethod {
    const char *class_name, *name, *descriptor;
    Method *_Atomic method;
} LibraryMethod;

// clang-format off
#define LIBRARY_CLASS(name) {name, NULL}
#define LIBRARY_FIELD(class_name, name) {class_name, name, 0}
#define LIBRARY_METHOD(class_name, name, descriptor) {class_name, name, descriptor, NULL}
// clang-format on

/* Set by loader_initialize(). */
typedef struct CoreClasses {
    Class *object, *class, *string, *cloneable, *serializable, *throwable;
} CoreClasses;

extern CoreClasses core_classes;

/* Loaded by the boot loader and initialized. May collect; NULL when thrown. */
Class *library_class(Thread *thread, LibraryClass *class);
Method *library_method(Thread *thread, LibraryMethod *method);

/* Calls a method as call() does, virtually if it can be overridden. */
Value library_call(Thread *thread, LibraryMethod *method, ...);
/* A new instance made by a constructor; the arguments are those after the receiver. */
Object *library_new(Thread *thread, LibraryMethod *constructor, ...);

/* The rest never load or collect: a field's class is loaded already, since the caller has an instance. */
Class *library_loaded_class(LibraryClass *class); /* or NULL */
bool library_is_instance(const Object *object, LibraryClass *class);
bool library_has_field(LibraryField *field);
uint32_t library_find_offset(LibraryField *field);

static inline uint32_t library_offset(LibraryField *field)
{
    /* Relaxed: racing threads store the same number. */
    uint32_t offset = atomic_load_explicit(&field->offset, memory_order_relaxed);
    return likely(offset) ? offset : library_find_offset(field);
}

#define LIBRARY_VALUE(type, object, field) OBJECT_FIELD(type, object, library_offset(field))

static inline Object *library_get(const Object *object, LibraryField *field)
{
    return object_get(object, library_offset(field));
}

static inline void library_set(Object *object, LibraryField *field, Object *value)
{
    object_set(object, library_offset(field), value);
}
