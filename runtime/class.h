/* A class as it runs: its methods, fields, layout and place in the hierarchy.
 *
 * A class goes loaded -> linked (verified) -> initializing -> initialized. Layout and virtual table exist
 * from loading on. Classes are never unloaded, so pointers to a Class, Method or Field are good for ever; the
 * first two lie in the lowest 4 GB, and fit in 32 bits. */
#pragma once

#include "classfile/class_file.h"
#include "runtime/object.h"
#include "sync/bias_class.h"

/* A method in C. `arguments` are its frame's slots, receiver first, so &arguments[n].object is a Handle. */
typedef Value (*NativeFunction)(Thread *thread, Value *arguments);

/* A shortcut that runs without a frame, so it must not block, collect or throw. Where it would have to, it
 * changes nothing and returns false, and the method itself runs. `result` may overlap `arguments`. */
typedef bool (*LeafFunction)(Thread *thread, const Value *arguments, Value *result);

/* The signature-polymorphic methods that are single instructions of the interpreter. */
typedef enum MethodHandleOperation {
    METHOD_HANDLE_NONE,
    METHOD_HANDLE_INVOKE_BASIC,
    METHOD_HANDLE_LINK_TO_STATIC,
    METHOD_HANDLE_LINK_TO_SPECIAL,
    METHOD_HANDLE_LINK_TO_VIRTUAL,
    METHOD_HANDLE_LINK_TO_INTERFACE,
} MethodHandleOperation;

enum {
    DISPATCH_DIRECT = -1,    /* static, private or final, or a constructor */
    DISPATCH_INTERFACE = -2, /* declared by an interface: see class_select_method() */
};

struct Method {
    /* Where a call jumps. Starts as runtime_hooks.untranslated_entry. */
    struct Instruction *_Atomic entry;
    Class *holder;
    const MethodInfo *info; /* NULL for a MethodHandleOperation and other methods that the VM makes up */
    const Symbol *name;
    const Symbol *descriptor;
    int32_t vtable_index; /* or one of the DISPATCH_ values */
    uint16_t flags;
    uint16_t argument_slots; /* with the receiver */
    char return_type;
    uint8_t operation;             /* a MethodHandleOperation */
    bool is_hidden;                /* left out of stack traces: @Hidden, or of a hidden class */
    NativeFunction _Atomic native; /* replaces the bytecode, if there is any */
    LeafFunction leaf;
    void *_Atomic binding; /* JNI's */
};

struct Field {
    Class *holder;
    const FieldInfo *info; /* NULL for a field that the VM injects */
    const Symbol *name;
    const Symbol *descriptor;
    uint32_t offset; /* in the instance; for a static field, in the holder's mirror */
    uint16_t flags;
    char type; /* the descriptor's first character */
};

typedef enum ClassKind {
    CLASS_INSTANCE, /* interfaces too */
    CLASS_MIRROR,   /* java.lang.Class: each instance is followed by the static fields of its class */
    CLASS_SOFT_REFERENCE,
    CLASS_WEAK_REFERENCE,
    CLASS_FINAL_REFERENCE,
    CLASS_PHANTOM_REFERENCE,
    CLASS_OBJECT_ARRAY,
    CLASS_PRIMITIVE_ARRAY,
    CLASS_PRIMITIVE,
} ClassKind;

typedef enum ClassState {
    CLASS_LOADED,
    CLASS_LINKED,
    CLASS_INITIALIZING,
    CLASS_INITIALIZED,
    CLASS_FAILED,
} ClassState;

enum {
    CLASS_DISPLAY_SIZE = 8,
    CLASS_INTERFACE_CACHE_SIZE = 16,
    /* The longest chain of supertypes. Each class copies its ancestors' tables, so memory grows as the
       square. */
    CLASS_MAX_DEPTH = 4096,
};

typedef struct Package Package;

struct Class {
    BiasClass bias; /* its prototype header is the mark of every new instance */
    uint32_t instance_size;
    uint8_t kind;          /* a ClassKind */
    uint8_t element_shift; /* an array's element has 1 << element_shift bytes */
    char type;             /* the descriptor's first character: 'L', '[', or a primitive's letter */
    _Atomic uint8_t state; /* a ClassState */
    Class *component;      /* of an array, primitive or not */

    /* display[n] is the ancestor n steps below Object, and NULL past the class itself. Interfaces, arrays of
     * them and very deep classes have no fixed place there: their display_index is CLASS_DISPLAY_SIZE. */
    uint32_t display_index;
    Class *display[CLASS_DISPLAY_SIZE];
    Class *_Atomic last_secondary_super;

    /* Where an instance has references, inherited ones too, but for the referent of a Reference. */
    uint32_t reference_count;
    const uint32_t *reference_offsets;
    /* The mirror's size, and its static references, which are side by side. */
    uint32_t mirror_size;
    uint32_t static_reference_offset;
    uint32_t static_reference_count;

    const Symbol *name;    /* java/lang/String, [I, int */
    const ClassFile *file; /* NULL for arrays and primitives */
    Class *super;
    Class **interfaces;     /* the direct ones */
    Class **all_interfaces; /* inherited ones too, each once, and after those that it extends */
    Method *methods;        /* in the order of the class file, as are the fields */
    Field *fields;          /* the injected ones follow the declared ones */
    uint32_t interface_count, all_interface_count, method_count, field_count, injected_field_count;
    uint32_t vtable_length;
    uint32_t fields_end; /* where a subclass's fields start */
    uint16_t depth;      /* of the longest chain of supertypes above it */
    uint16_t flags;
    bool is_hidden;
    bool has_finalizer;
    /* The user's own: not from the JDK's image, nor made by the JDK or the VM (lambdas, proxies, accessors).
     */
    bool is_program;
    bool needs_verification;
    bool may_access_anything; /* the VM's own classes, and reflection's generated accessors */
    bool declares_default_methods;
    Loader *loader;
    Package *package; /* the run-time package: one for each name and loader */
    Module *module;
    Handle mirror; /* its java.lang.Class; NULL only early in boot */
    Class *_Atomic array_class;

    /* Each of these belongs to one file, which fills it in on first need. */
    Class *next_loaded;                    /* class.c */
    const char *_Atomic external_name;     /* class.c */
    const uint16_t *_Atomic method_index;  /* class_members.c */
    const uint16_t *_Atomic field_index;   /* class_members.c */
    const Class *last_implementor;         /* class_hierarchy.c */
    Class *_Atomic nest_host;              /* class_nest.c */
    const char *_Atomic nest_host_problem; /* class_nest.c */
    Thread *_Atomic initializing_thread;   /* class_initializer.c */
    Handle initialization_error;           /* class_initializer.c */
    void *_Atomic resolved_constants;      /* resolve_cache.c */

    /* The interpreter's: declared Method in the low half, selected Method in the high half. */
    _Atomic uint64_t interface_cache[CLASS_INTERFACE_CACHE_SIZE];
    Method *vtable[];
};

bool class_has_secondary_super(Class *class, Class *super);

/* Whether an instance of `class` is also one of `super`. Never collects. */
static inline bool class_is_subtype(Class *class, Class *super)
{
    if (likely(super->display_index < CLASS_DISPLAY_SIZE))
        return class->display[super->display_index] == super;
    /* Relaxed: any value that the cache has ever held is a true supertype. */
    return atomic_load_explicit(&class->last_secondary_super, memory_order_relaxed) == super ||
           class_has_secondary_super(class, super);
}

static inline bool class_is_array(const Class *class)
{
    return class->type == '[';
}

static inline bool class_is_interface(const Class *class)
{
    return class->flags & ACC_INTERFACE;
}

/* What an array holds at its last dimension; any other class is its own element. */
static inline Class *class_element(const Class *class)
{
    while (class->component)
        class = class->component;
    return (Class *)class;
}

static inline bool class_same_package(const Class *first, const Class *second)
{
    return first->package == second->package;
}

/* As Class.getName() gives it. Good for ever. */
const char *class_external_name(Class *class);

/* Among the class's own members; NULL if there is none. A NULL descriptor matches any. Never collect. */
Method *class_find_method(const Class *class, const Symbol *name, const Symbol *descriptor);
Field *class_find_field(const Class *class, const Symbol *name, const Symbol *descriptor);

/* Adds a finished class to those that the next two know of. */
void class_register(Class *class);

/* Every class loaded so far, arrays too, newest first. Away from a safepoint, more may be coming. */
void class_for_each(void (*visit)(Class *class, void *context), void *context);
