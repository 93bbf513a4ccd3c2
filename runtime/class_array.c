#include "runtime/class_array.h"

#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "classfile/support/fatal.h"
#include "runtime/exception.h"
#include "runtime/heap.h"
#include "runtime/library.h"
#include "runtime/mirror.h"

#include <string.h>

static Class *primitives['Z' - 'A' + 1];
static Class *array_interfaces[2];
/* Makes registering an array class and storing it in its component one step. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;

Class *class_primitive(char type)
{
    return type >= 'A' && type <= 'Z' ? primitives[type - 'A'] : NULL;
}

Class *class_primitive_array(char type)
{
    Class *primitive = class_primitive(type);
    return primitive ? primitive->array_class : NULL;
}

/* A class that lives where `like` does, and has nothing to link or initialize. */
static Class *allocate_class(const Class *like, uint32_t vtable_length)
{
    Class *class = class_space_allocate(sizeof(Class) + vtable_length * sizeof(Method *));
    if (!class)
        return NULL;
    class->flags = (like->flags & ACC_PUBLIC) | ACC_ABSTRACT | ACC_FINAL;
    class->loader = like->loader;
    class->package = like->package;
    class->module = like->module;
    class->vtable_length = vtable_length;
    memcpy(class->vtable, core_classes.object->vtable, vtable_length * sizeof(Method *));
    atomic_init(&class->state, CLASS_INITIALIZED);
    return class;
}

static uint8_t element_shift(char type)
{
    switch (type) {
    case 'B':
    case 'Z': return 0;
    case 'C':
    case 'S': return 1;
    case 'I':
    case 'F': return 2;
    case 'J':
    case 'D': return 3;
    default: return object_layout.compressed_references ? 2 : 3;
    }
}

static const Symbol *array_name(const Class *component)
{
    Buffer text = {0};
    if (component->kind == CLASS_PRIMITIVE)
        buffer_printf(&text, "[%c", component->type);
    else
        buffer_printf(&text, class_is_array(component) ? "[%s" : "[L%s;", component->name->text);
    const Symbol *name = symbol_intern(text.data, text.length);
    buffer_free(&text);
    return name;
}

/* Arrays are covariant: below Object, the display holds the arrays of the component's own ancestors. */
static bool fill_display(Thread *thread, Class *array, Class *component)
{
    array->display[0] = core_classes.object;
    array->display_index = CLASS_DISPLAY_SIZE;
    for (uint32_t i = 1; i < CLASS_DISPLAY_SIZE && component->display[i - 1]; i++) {
        Class *ancestor = component->display[i - 1];
        if (ancestor == component)
            array->display_index = i;
        array->display[i] = ancestor == component ? array : class_array_of(thread, ancestor);
        if (!array->display[i])
            return false;
    }
    return true;
}

static Class *make_array(Thread *thread, Class *component)
{
    if (component->type == 'V' || strspn(component->name->text, "[") >= MAX_ARRAY_DIMENSIONS) {
        throw_new(thread, JAVA_LANG("IllegalArgumentException"), NULL);
        return NULL;
    }
    Class *array = allocate_class(component, core_classes.object->vtable_length);
    if (!array) {
        throw_out_of_memory(thread, "Metaspace");
        return NULL;
    }
    array->kind = component->kind == CLASS_PRIMITIVE ? CLASS_PRIMITIVE_ARRAY : CLASS_OBJECT_ARRAY;
    array->type = '[';
    array->element_shift = element_shift(component->type);
    array->component = component;
    array->name = array_name(component);
    array->super = core_classes.object;
    array->interfaces = array->all_interfaces = array_interfaces;
    array->interface_count = array->all_interface_count = 2;
    array->is_program = component->is_program;
    return fill_display(thread, array, component) && mirror_create(thread, array, NULL, NULL) ? array : NULL;
}

Class *class_array_of(Thread *thread, Class *component)
{
    Class *array = component->array_class;
    if (likely(array))
        return array;
    array = make_array(thread, component);
    if (!array)
        return NULL;
    pthread_mutex_lock(&guard);
    if (!component->array_class) {
        class_register(array);
        component->array_class = array;
    }
    pthread_mutex_unlock(&guard);
    return component->array_class;
}

static bool make_primitive(Thread *thread, char type)
{
    Class *class = allocate_class(core_classes.object, 0);
    if (!class)
        return false;
    class->kind = CLASS_PRIMITIVE;
    class->type = type;
    class->name = symbol_of(descriptor_primitive_name(type));
    class->display[0] = class; /* where others have Object: a primitive is a subtype of itself alone */
    primitives[type - 'A'] = class;
    return mirror_create(thread, class, NULL, NULL) && (type == 'V' || class_array_of(thread, class));
}

void class_primitives_initialize(Thread *thread)
{
    array_interfaces[0] = core_classes.cloneable;
    array_interfaces[1] = core_classes.serializable;
    for (const char *type = "BCDFIJSZV"; *type; type++)
        if (!make_primitive(thread, *type))
            fatal("there is no memory for the primitive classes");
}
