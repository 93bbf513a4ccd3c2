#include "runtime/library.h"

#include "classfile/support/fatal.h"
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/resolve.h"

CoreClasses core_classes;

Class *library_class(Thread *thread, LibraryClass *class)
{
    Class *found = class->class;
    if (unlikely(!found)) {
        found = loader_load(thread, boot_loader, symbol_of(class->name));
        if (!found)
            return NULL;
        class->class = found;
    }
    return class_initialize(thread, found) ? found : NULL;
}

static Method *find_method(Thread *thread, const LibraryMethod *method)
{
    Class *class = loader_load(thread, boot_loader, symbol_of(method->class_name));
    if (!class)
        return NULL;
    const Symbol *name = symbol_of(method->name);
    const Symbol *descriptor = method->descriptor ? symbol_of(method->descriptor) : NULL;
    for (; class; class = name == SYMBOL("<init>") ? NULL : class->super) {
        Method *found = class_find_method(class, name, descriptor);
        if (found)
            return found;
    }
    throw_new(thread, JAVA_LANG("NoSuchMethodError"), "this JDK's %s has no method %s%s", method->class_name,
              method->name, descriptor ? descriptor->text : "");
    return NULL;
}

Method *library_method(Thread *thread, LibraryMethod *method)
{
    Method *found = method->method;
    if (unlikely(!found)) {
        found = find_method(thread, method);
        if (!found)
            return NULL;
        method->method = found;
    }
    return class_initialize(thread, found->holder) ? found : NULL;
}

static Value call_virtually(Thread *thread, Method *method, va_list arguments)
{
    if (method->flags & ACC_STATIC)
        return call_with_list(thread, method, NULL, arguments);
    Handle receiver = va_arg(arguments, Handle);
    if (!handle_object(receiver)) {
        throw_null_pointer(thread);
        return NO_VALUE;
    }
    Method *selected = class_select_method(thread, object_class(*receiver), method);
    return selected ? call_with_list(thread, selected, receiver, arguments) : NO_VALUE;
}

Value library_call(Thread *thread, LibraryMethod *method, ...)
{
    Method *declared = library_method(thread, method);
    if (!declared)
        return NO_VALUE;
    va_list arguments;
    va_start(arguments, method);
    Value result = call_virtually(thread, declared, arguments);
    va_end(arguments);
    return result;
}

Object *library_new(Thread *thread, LibraryMethod *constructor, ...)
{
    Method *method = library_method(thread, constructor);
    Object *object = method ? heap_new_object(thread, method->holder) : NULL;
    if (!object)
        return NULL;
    Handle instance = handle_new(thread, object);
    va_list arguments;
    va_start(arguments, constructor);
    call_with_list(thread, method, instance, arguments);
    va_end(arguments);
    object = thread->exception ? NULL : *instance;
    handles_release(thread, instance);
    return object;
}

Class *library_loaded_class(LibraryClass *class)
{
    if (unlikely(!class->class)) {
        Class *found = loader_find_loaded(boot_loader, symbol_of(class->name));
        if (found)
            class->class = found;
    }
    return class->class;
}

bool library_is_instance(const Object *object, LibraryClass *class)
{
    Class *loaded = object ? library_loaded_class(class) : NULL;
    return loaded && class_is_subtype(object_class(object), loaded);
}

static const Field *find_field(const LibraryField *field)
{
    const Symbol *name = symbol_of(field->name);
    for (Class *class = loader_find_loaded(boot_loader, symbol_of(field->class_name)); class;
         class = class->super)
        for (uint32_t i = 0; i < class->field_count + class->injected_field_count; i++)
            if (class->fields[i].name == name)
                return &class->fields[i];
    return NULL;
}

bool library_has_field(LibraryField *field)
{
    if (field->offset != 0)
        return true;
    const Field *found = find_field(field);
    if (found)
        field->offset = found->offset;
    return found != NULL;
}

uint32_t library_find_offset(LibraryField *field)
{
    if (!library_has_field(field))
        fatal("%s is not loaded, or has no field %s in this JDK", field->class_name, field->name);
    return field->offset;
}
