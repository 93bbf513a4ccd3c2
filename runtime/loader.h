/* What the VM remembers for each class loader: the class that each name means to it.
 *
 * Two loaders may mean different classes by one name. Where a call or a field crosses from one to the other,
 * they must agree on the names in its descriptor, or an object could pass for what it is not. Such a loader
 * constraint (JVMS 5.3.4) is noted without loading anything, and checked as classes arrive.
 *
 * None of these loads, collects or throws. */
#pragma once

#include "classfile/support/pointer_map.h"
#include "runtime/class.h"

typedef enum LoaderKind {
    LOADER_BOOT,
    LOADER_PLATFORM,
    LOADER_APPLICATION,
    LOADER_REFLECTION, /* holds one generated accessor, which sees what the loader's parent sees */
    LOADER_CUSTOM,
} LoaderKind;

struct Loader {
    LoaderKind kind;
    bool is_parallel_capable;
    Handle object; /* NULL for the boot loader */
    Loader *parent;
    PointerMap classes;  /* by name; loader.c's */
    PointerMap packages; /* by name; module.c's, as is the next */
    Module *unnamed_module;
};

extern Loader *const boot_loader;

Loader *loader_of(Thread *thread, Handle class_loader); /* null is the boot loader */

static inline Object *loader_object(const Loader *loader)
{
    return handle_object(loader->object);
}

static inline bool loader_is_built_in(const Loader *loader)
{
    return loader->kind <= LOADER_APPLICATION;
}

/* Only these two may define classes whose names start with java/. */
static inline bool loader_is_privileged(const Loader *loader)
{
    return loader->kind <= LOADER_PLATFORM;
}

/* A class that the loader has defined or has answered with, or NULL. */
Class *loader_find_loaded(const Loader *loader, const Symbol *name);

/* Makes the class's name mean it to the loader, and returns what the name means now: an earlier class, if
 * there was one. A class that `is_new` is registered before others can find it. If a constraint demands a
 * different class, that is left in *demanded and the result is NULL. */
Class *loader_remember(Loader *loader, Class *class, bool is_new, Class **demanded);

/* Constrains two loaders to agree on every class in a field or method descriptor. Returns NULL, or the name
 * on which they already disagree. */
const Symbol *loader_constrain(Loader *first, Loader *second, const Symbol *descriptor);
