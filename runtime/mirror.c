#include "runtime/mirror.h"

#include "classfile/attributes.h"
#include "classfile/support/fatal.h"
#include "runtime/class_layout.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/library.h"
#include "runtime/loader.h"
#include "runtime/module.h"

#include <string.h>

#define MIRROR_FIELD(name) LIBRARY_FIELD("java/lang/Class", name)

static LibraryField vmclass_field = MIRROR_FIELD("vmclass");
static LibraryField loader_field = MIRROR_FIELD("classLoader");
static LibraryField component_field = MIRROR_FIELD("componentType");
static LibraryField class_data_field = MIRROR_FIELD("classData");
static LibraryField protection_domain_field = MIRROR_FIELD("protectionDomain");
static LibraryField signers_field = MIRROR_FIELD("signers");
/* Later releases read these where earlier ones call a native. */
static LibraryField modifiers_field = MIRROR_FIELD("modifiers");
static LibraryField primitive_field = MIRROR_FIELD("primitive");
static bool has_modifiers_field, has_primitive_field;

uint32_t mirror_class_offset;

bool mirror_create(Thread *thread, Class *class, Handle protection_domain, Handle class_data)
{
    if (!core_classes.class)
        return true;
    class_layout_statics(class, core_classes.class->instance_size);
    Object *mirror = heap_new_mirror(thread, class);
    if (!mirror)
        return false;
    class->mirror = root_permanent(mirror);
    library_set(mirror, &loader_field, loader_object(class->loader));
    library_set(mirror, &class_data_field, handle_object(class_data));
    library_set(mirror, &protection_domain_field, handle_object(protection_domain));
    if (class->component)
        library_set(mirror, &component_field, class_mirror(class->component));
    if (has_modifiers_field)
        LIBRARY_VALUE(uint16_t, mirror, &modifiers_field) = (uint16_t)class_modifiers(class);
    if (has_primitive_field)
        LIBRARY_VALUE(uint8_t, mirror, &primitive_field) = class->kind == CLASS_PRIMITIVE;
    module_adopt_mirror(class);
    return true;
}

static void create_early_mirror(Class *class, void *thread)
{
    if (!mirror_create(thread, class, NULL, NULL))
        fatal("there is no memory for the mirror of %s", class->name->text);
}

void mirrors_initialize(Thread *thread)
{
    mirror_class_offset = library_offset(&vmclass_field);
    has_modifiers_field = library_has_field(&modifiers_field);
    has_primitive_field = library_has_field(&primitive_field);
    class_for_each(create_early_mirror, thread);
}

static uint16_t declared_flags(const ClassFile *file)
{
    if (file->is_trusted && !strchr(file->name->text, '$'))
        return file->access_flags;
    uint16_t count = class_file_inner_class_count(file);
    for (uint16_t i = 0; i < count; i++) {
        InnerClass inner = class_file_inner_class(file, i);
        if (inner.inner_class_index != 0 && constant_class_name(file, inner.inner_class_index) == file->name)
            return inner.access_flags;
    }
    return file->access_flags;
}

int32_t class_modifiers(const Class *class)
{
    const Class *element = class_element(class);
    int32_t modifiers =
        element->file ? declared_flags(element->file) & ~(ACC_SUPER | ACC_MODULE) : element->flags;
    if (class_is_array(class))
        return (modifiers & (ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE)) | ACC_ABSTRACT | ACC_FINAL;
    return modifiers;
}

Object *mirror_protection_domain(const Object *mirror)
{
    return library_get(mirror, &protection_domain_field);
}

Object *mirror_signers(const Object *mirror)
{
    return library_get(mirror, &signers_field);
}

void mirror_set_signers(Object *mirror, Object *signers)
{
    library_set(mirror, &signers_field, signers);
}
