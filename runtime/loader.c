#include "runtime/loader.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/heap_roots.h"
#include "runtime/library.h"

#include <pthread.h>
#include <string.h>

/* Loaders that must mean the same class by one name. Each of them maps to it in `constraints`. */
typedef struct Constraint {
    Class *class; /* NULL until one of them has it */
    ARRAY(Loader *) loaders;
} Constraint;

static Loader the_boot_loader = {.kind = LOADER_BOOT, .is_parallel_capable = true};
Loader *const boot_loader = &the_boot_loader;

/* Guards every loader's classes, and the constraints. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap constraints; /* name -> PointerMap from Loader to Constraint */

static LibraryField vmloader_field = LIBRARY_FIELD("java/lang/ClassLoader", "vmloader");
static LibraryField parent_field = LIBRARY_FIELD("java/lang/ClassLoader", "parent");
static LibraryField lock_map_field = LIBRARY_FIELD("java/lang/ClassLoader", "parallelLockMap");

static LoaderKind kind_of(const Class *class)
{
    if (class->loader != boot_loader)
        return LOADER_CUSTOM;
    if (class->name == SYMBOL("jdk/internal/loader/ClassLoaders$AppClassLoader"))
        return LOADER_APPLICATION;
    if (class->name == SYMBOL("jdk/internal/loader/ClassLoaders$PlatformClassLoader"))
        return LOADER_PLATFORM;
    return class->name == SYMBOL("jdk/internal/reflect/DelegatingClassLoader") ? LOADER_REFLECTION
                                                                               : LOADER_CUSTOM;
}

static Loader *_Atomic *loader_place(Object *object)
{
    return &LIBRARY_VALUE(Loader * _Atomic, object, &vmloader_field);
}

static Loader *known_loader(Object *object)
{
    return object ? *loader_place(object) : boot_loader;
}

static void make_loader(Object *object, Loader *parent)
{
    Loader *loader = checked_malloc(sizeof *loader);
    *loader = (Loader){.kind = kind_of(object_class(object)),
                       .is_parallel_capable = library_get(object, &lock_map_field) != NULL,
                       .object = root_permanent(object),
                       .parent = parent};
    Loader *rival = NULL;
    if (!atomic_compare_exchange_strong(loader_place(object), &rival, loader))
        free(loader);
}

Loader *loader_of(Thread *thread, Handle class_loader)
{
    (void)thread;
    Object *object = handle_object(class_loader);
    /* Oldest ancestor first, and without recursion: a program decides how long the chain is. */
    ARRAY(Object *) unknown = {0};
    for (; !known_loader(object); object = library_get(object, &parent_field))
        ARRAY_PUSH(&unknown, object);
    while (unknown.count > 0) {
        Object *child = ARRAY_POP(&unknown);
        make_loader(child, known_loader(object));
        object = child;
    }
    ARRAY_FREE(&unknown);
    return known_loader(object);
}

Class *loader_find_loaded(const Loader *loader, const Symbol *name)
{
    pthread_mutex_lock(&guard);
    Class *class = pointer_map_get(&loader->classes, name);
    pthread_mutex_unlock(&guard);
    return class;
}

static Constraint *find_constraint(const Loader *loader, const Symbol *name)
{
    const PointerMap *by_loader = pointer_map_get(&constraints, name);
    return by_loader ? pointer_map_get(by_loader, loader) : NULL;
}

static Class *remember(Loader *loader, Class *class, bool is_new, Class **demanded)
{
    Class *earlier = pointer_map_get(&loader->classes, class->name);
    if (earlier)
        return earlier;
    Constraint *constraint = find_constraint(loader, class->name);
    if (constraint && constraint->class && constraint->class != class) {
        *demanded = constraint->class;
        return NULL;
    }
    if (constraint)
        constraint->class = class;
    if (is_new)
        class_register(class);
    pointer_map_put(&loader->classes, class->name, class);
    return class;
}

Class *loader_remember(Loader *loader, Class *class, bool is_new, Class **demanded)
{
    pthread_mutex_lock(&guard);
    Class *meant = remember(loader, class, is_new, demanded);
    pthread_mutex_unlock(&guard);
    return meant;
}

static void join_constraint(Constraint *constraint, Loader *loader, const Symbol *name)
{
    PointerMap *by_loader = pointer_map_get(&constraints, name);
    if (!by_loader) {
        by_loader = checked_calloc(1, sizeof *by_loader);
        pointer_map_put(&constraints, name, by_loader);
    }
    ARRAY_PUSH(&constraint->loaders, loader);
    pointer_map_put(by_loader, loader, constraint);
}

/* A loader that is under no constraint yet gets one to itself. */
static Constraint *constraint_of(Loader *loader, const Symbol *name)
{
    Constraint *constraint = find_constraint(loader, name);
    if (!constraint) {
        constraint = checked_calloc(1, sizeof *constraint);
        constraint->class = pointer_map_get(&loader->classes, name);
        join_constraint(constraint, loader, name);
    }
    return constraint;
}

static bool constrain_name(Loader *first, Loader *second, const Symbol *name)
{
    Constraint *one = constraint_of(first, name);
    Constraint *other = constraint_of(second, name);
    if (one == other)
        return true;
    if (one->class && other->class)
        return one->class == other->class;
    Constraint *kept = one->loaders.count >= other->loaders.count ? one : other;
    Constraint *merged = kept == one ? other : one;
    if (!kept->class)
        kept->class = merged->class;
    for (size_t i = 0; i < merged->loaders.count; i++)
        join_constraint(kept, merged->loaders.items[i], name);
    ARRAY_FREE(&merged->loaders);
    free(merged);
    return true;
}

const Symbol *loader_constrain(Loader *first, Loader *second, const Symbol *descriptor)
{
    if (first == second)
        return NULL;
    for (const char *cursor = descriptor->text; (cursor = strchr(cursor, 'L'));) {
        const char *start = cursor + 1;
        cursor = strchr(start, ';');
        /* Most names are the JDK's, and nobody can define a second class in its java packages. */
        if (strncmp(start, "java/", strlen("java/")) == 0)
            continue;
        const Symbol *name = symbol_intern(start, (size_t)(cursor - start));
        pthread_mutex_lock(&guard);
        bool agree = constrain_name(first, second, name);
        pthread_mutex_unlock(&guard);
        if (!agree)
            return name;
    }
    return NULL;
}
