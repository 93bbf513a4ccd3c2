/* Finding and defining classes. The boot loader reads the JDK's image; every other loader is Java code, which
 * the VM asks once for each name and whose answers it remembers. All of these may collect and throw. */
#pragma once

#include "classfile/image.h"
#include "runtime/class_array.h"
#include "runtime/loader.h"

typedef struct LoaderSettings {
    Image *image;
    const char *boot_append_path; /* -Xbootclasspath/a, or NULL */
    bool preview;
    bool verify;         /* classes that are not the JDK's own */
    bool verify_jdk;     /* and those that are */
    bool trace_loading;  /* -verbose:class */
    bool compact_fields; /* -XX:CompactFields */
    int fields_allocation_style;
} LoaderSettings;

/* Starts as the settings say; ClassLoadingMXBean may change it. */
extern _Atomic bool loader_traces_loading;

/* Loads Object, Class, String and the primitives, and gives them their mirrors. The heap is ready. */
void loader_initialize(Thread *thread, const LoaderSettings *settings);

/* The class or array class of that name as `loader` sees it, or NoClassDefFoundError. */
Class *loader_load(Thread *thread, Loader *loader, const Symbol *name);
/* The same, but a missing class leaves the loader's own ClassNotFoundException, or from the boot loader
 * NULL and no exception. */
Class *loader_try_load(Thread *thread, Loader *loader, const Symbol *name);
/* The class of the field descriptor at *cursor, primitives and void too. Steps over it. */
Class *loader_load_descriptor(Thread *thread, Loader *loader, const char **cursor);

typedef struct ClassDefinition {
    Loader *loader;
    const Symbol *name;   /* NULL: whatever the bytes say */
    const uint8_t *bytes; /* copied */
    size_t length;
    const char *source;
    Handle protection_domain;
    Handle class_data;
    Class *nest_host; /* for a hidden class that joins a nest */
    bool is_hidden;
    bool is_trusted; /* written by the VM itself: no format checks, verification or access checks */
} ClassDefinition;

Class *loader_define(Thread *thread, const ClassDefinition *definition);
