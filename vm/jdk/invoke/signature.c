#include "vm/jdk/invoke/signature.h"

#include "classfile/descriptor.h"
#include "runtime/class_access.h"
#include "runtime/class_loader.h"
#include "vm/jdk/native.h"

Class *signature_load_type(Thread *thread, Class *from, const char *descriptor)
{
    Class *class = loader_load_descriptor(thread, from->loader, &descriptor);
    return class && (class->kind == CLASS_PRIMITIVE || class_access_check(thread, from, class)) ? class
                                                                                                : NULL;
}

bool signature_load(Thread *thread, Class *from, const Symbol *descriptor, Signature *signature)
{
    signature->count = 0;
    DescriptorType type;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        Class *class = signature_load_type(thread, from, type.text);
        if (!class)
            return false;
        signature->parameters[signature->count++] = class;
    }
    signature->result = signature_load_type(thread, from, descriptor_return_type(descriptor).text);
    return signature->result;
}

static Object *new_method_type(Thread *thread, const Signature *signature)
{
    static LibraryMethod find_type =
        LIBRARY_METHOD("java/lang/invoke/MethodHandleNatives", "findMethodHandleType",
                       "(Ljava/lang/Class;[Ljava/lang/Class;)Ljava/lang/invoke/MethodType;");
    Object *parameters = native_new_array(thread, core_classes.class, signature->count);
    if (!parameters)
        return NULL;
    for (int i = 0; i < signature->count; i++)
        array_set(parameters, i, class_mirror(signature->parameters[i]));
    return library_call(thread, &find_type, signature->result->mirror, handle_new(thread, parameters)).object;
}

Object *signature_type_object(Thread *thread, Class *from, const Symbol *descriptor)
{
    if (descriptor->text[0] != '(')
        return native_mirror_or_null(signature_load_type(thread, from, descriptor->text));
    Signature signature;
    return signature_load(thread, from, descriptor, &signature) ? new_method_type(thread, &signature) : NULL;
}

static void append_type(Buffer *descriptor, const Object *mirror)
{
    const Class *class = mirror_class(mirror);
    if (class->type == 'L')
        buffer_printf(descriptor, "L%s;", class->name->text);
    else if (class_is_array(class))
        buffer_append_text(descriptor, class->name->text);
    else
        buffer_append_char(descriptor, class->type);
}

const Symbol *signature_descriptor_of(const Object *type)
{
    static LibraryField result = LIBRARY_FIELD("java/lang/invoke/MethodType", "rtype");
    static LibraryField parameters = LIBRARY_FIELD("java/lang/invoke/MethodType", "ptypes");
    Buffer descriptor = {0};
    if (object_class(type) == core_classes.class) {
        append_type(&descriptor, type);
    } else {
        const Object *mirrors = library_get(type, &parameters);
        buffer_append_char(&descriptor, '(');
        for (int32_t i = 0; i < array_length(mirrors); i++)
            append_type(&descriptor, array_get(mirrors, i));
        buffer_append_char(&descriptor, ')');
        append_type(&descriptor, library_get(type, &result));
    }
    const Symbol *symbol = symbol_intern(descriptor.data, descriptor.length);
    buffer_free(&descriptor);
    return symbol;
}
