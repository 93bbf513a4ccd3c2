#include "runtime/class_builder.h"

#include "classfile/support/checked_memory.h"
#include "runtime/builtin.h"
#include "runtime/class_hierarchy.h"
#include "runtime/class_vtable.h"
#include "runtime/exception.h"
#include "runtime/heap.h"
#include "runtime/loader.h"
#include "runtime/module.h"

#include <inttypes.h>

static ClassKind kind_of(const Class *class)
{
    const Symbol *name = class->name;
    if (name == SYMBOL("java/lang/Class"))
        return CLASS_MIRROR;
    if (name == SYMBOL("java/lang/ref/SoftReference"))
        return CLASS_SOFT_REFERENCE;
    if (name == SYMBOL("java/lang/ref/WeakReference"))
        return CLASS_WEAK_REFERENCE;
    if (name == SYMBOL("java/lang/ref/FinalReference"))
        return CLASS_FINAL_REFERENCE;
    if (name == SYMBOL("java/lang/ref/PhantomReference"))
        return CLASS_PHANTOM_REFERENCE;
    return class->super ? class->super->kind : CLASS_INSTANCE;
}

static uint16_t depth_of(const Class *class)
{
    int depth = class->super ? class->super->depth + 1 : 0;
    for (uint32_t i = 0; i < class->interface_count; i++)
        if (class->interfaces[i]->depth >= depth)
            depth = class->interfaces[i]->depth + 1;
    return (uint16_t)depth;
}

/* Up to JDK 21, reflection generates subclasses of MagicAccessorImpl that ignore access and would not verify.
 */
static bool is_reflection_accessor(const Class *class)
{
    if (class->loader->kind != LOADER_REFLECTION)
        return false;
    for (const Class *super = class->super; super; super = super->super)
        if (super->name == SYMBOL("jdk/internal/reflect/MagicAccessorImpl") && super->loader == boot_loader)
            return true;
    return false;
}

/* Its address makes the name unique. No class file can ask for it, since no loader has it on record. */
static void name_hidden_class(Class *class)
{
    char *name = checked_format("%s+0x%016" PRIxPTR, class->name->text, (uintptr_t) class);
    class->name = ((ClassFile *)class->file)->name = symbol_of(name);
    free(name);
}

static Class *allocate_copy(const Class *draft)
{
    size_t class_bytes = sizeof(Class) + class_vtable_capacity(draft->file, draft->super) * sizeof(Method *);
    Class *class = class_space_allocate(class_bytes + draft->file->method_count * sizeof(Method));
    if (class) {
        *class = *draft;
        class->methods = (Method *)((char *)class + class_bytes);
    }
    return class;
}

Class *class_build(Thread *thread, Class *draft, LayoutStyle style)
{
    draft->type = 'L';
    draft->flags = draft->file->access_flags;
    draft->kind = kind_of(draft);
    draft->depth = depth_of(draft);
    if (is_reflection_accessor(draft)) {
        draft->may_access_anything = true;
        draft->needs_verification = draft->is_program = false;
    }
    module_place_class(draft);
    if (!draft->file->is_trusted && !class_hierarchy_check(thread, draft))
        return NULL;

    Class *class = allocate_copy(draft);
    if (!class) {
        throw_out_of_memory(thread, "Metaspace");
        return NULL;
    }
    if (class->is_hidden)
        name_hidden_class(class);
    class_hierarchy_build(class);
    class_layout_instance(class, style);
    class_vtable_build(class);
    if (class->loader == boot_loader)
        builtins_attach(class);
    return class;
}
