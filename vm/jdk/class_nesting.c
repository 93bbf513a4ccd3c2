/* How classes stand to one another in the source: members, local classes, nests and sealed hierarchies. */
#include "classfile/attributes.h"
#include "runtime/resolve.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

/* A hidden class is not the one that its file names, so nothing that the file says of nesting is about it. */
static const ClassFile *named_file(const Class *class)
{
    return class->is_hidden ? NULL : class->file;
}

static bool names_class(const ClassFile *file, uint16_t index, const Class *class)
{
    return index != 0 && constant_class_name(file, index) == class->name;
}

/* The entry for `inner` in a file's InnerClasses; all zero if there is none. */
static InnerClass find_entry(const ClassFile *file, const Class *inner)
{
    uint16_t count = file ? class_file_inner_class_count(file) : 0;
    for (uint16_t i = 0; i < count; i++) {
        InnerClass entry = class_file_inner_class(file, i);
        if (names_class(file, entry.inner_class_index, inner))
            return entry;
    }
    return (InnerClass){0};
}

static bool check_outer_agrees(Thread *thread, Class *outer, Class *inner, bool is_member)
{
    InnerClass entry = find_entry(outer->file, inner);
    if (entry.inner_class_index &&
        (is_member ? names_class(outer->file, entry.outer_class_index, outer) : !entry.outer_class_index) &&
        resolve_class(thread, outer, entry.inner_class_index) == inner)
        return true;
    if (!thread->exception)
        throw_new(thread, JAVA_LANG("IncompatibleClassChangeError"),
                  "%s and %s disagree on InnerClasses attribute", class_external_name(outer),
                  class_external_name(inner));
    return false;
}

NATIVE(get_declaring_class)
{
    Class *class = CLASS_ARGUMENT(0);
    InnerClass entry = find_entry(named_file(class), class);
    if (!entry.inner_class_index)
        return object_value(NULL);
    bool is_member = entry.outer_class_index != 0;
    uint16_t outer_index =
        is_member ? entry.outer_class_index : class_file_enclosing_method(class->file).class_index;
    Class *outer = outer_index ? resolve_class(thread, class, outer_index) : NULL;
    bool is_declared = outer && check_outer_agrees(thread, outer, class, is_member) && is_member;
    return object_value(is_declared ? class_mirror(outer) : NULL);
}

NATIVE(get_simple_binary_name)
{
    const Class *class = CLASS_ARGUMENT(0);
    return object_value(native_symbol_string(thread, find_entry(named_file(class), class).simple_name));
}

NATIVE(get_declared_classes)
{
    Class *class = CLASS_ARGUMENT(0);
    const ClassFile *file = named_file(class);
    uint16_t count = file ? class_file_inner_class_count(file) : 0;
    ClassList members = {0};
    for (uint16_t i = 0; i < count && !thread->exception; i++) {
        InnerClass entry = class_file_inner_class(file, i);
        if (entry.inner_class_index && names_class(file, entry.outer_class_index, class))
            ARRAY_PUSH(&members, resolve_class(thread, class, entry.inner_class_index));
    }
    return object_value(native_class_array(thread, &members));
}

/* The enclosing class, then the method's name and descriptor. */
static Object *make_enclosing_part(Thread *thread, size_t index, const void *context)
{
    Class *class = (Class *)context;
    EnclosingMethod enclosing = class_file_enclosing_method(class->file);
    if (index == 0)
        return native_mirror_or_null(resolve_class(thread, class, enclosing.class_index));
    return native_symbol_string(thread, index == 1 ? enclosing.method.name : enclosing.method.descriptor);
}

NATIVE(get_enclosing_method)
{
    const Class *class = CLASS_ARGUMENT(0);
    if (!class->file || !class_file_enclosing_method(class->file).class_index)
        return object_value(NULL);
    return object_value(native_build_array(thread, core_classes.object, 3, make_enclosing_part, class));
}

static Class *nest_host(Thread *thread, Class *class)
{
    return class->file ? class_nest_host(thread, class) : class;
}

NATIVE(get_nest_host)
{
    return object_value(native_mirror_or_null(nest_host(thread, CLASS_ARGUMENT(0))));
}

NATIVE(are_nestmates)
{
    const Class *first = nest_host(thread, CLASS_ARGUMENT(0));
    return int_value(first && first == nest_host(thread, CLASS_ARGUMENT(1)));
}

/* The lists below leave out a class that cannot be loaded, unless the VM itself is in trouble. */
static Class *resolve_if_possible(Thread *thread, Class *from, uint16_t index)
{
    Class *class = resolve_class(thread, from, index);
    if (!class && !exception_is(thread, JAVA_LANG("VirtualMachineError")))
        exception_take(thread);
    return class && class->file ? class : NULL;
}

NATIVE(get_nest_members)
{
    Class *host = nest_host(thread, CLASS_ARGUMENT(0));
    if (!host)
        return NO_VALUE;
    IndexList indexes = host->file ? class_file_nest_members(host->file) : (IndexList){0};
    ClassList members = {0};
    ARRAY_PUSH(&members, host);
    for (size_t i = 0; i < indexes.count && !thread->exception; i++) {
        Class *member = resolve_if_possible(thread, host, index_list_at(indexes, i));
        if (member && class_nest_host(thread, member) == host)
            ARRAY_PUSH(&members, member);
    }
    return object_value(native_class_array(thread, &members));
}

NATIVE(get_permitted_subclasses)
{
    Class *class = CLASS_ARGUMENT(0);
    IndexList indexes = class->file ? class_file_permitted_subclasses(class->file) : (IndexList){0};
    if (!indexes.bytes)
        return object_value(NULL);
    ClassList subclasses = {0};
    for (size_t i = 0; i < indexes.count && !thread->exception; i++) {
        Class *subclass = resolve_if_possible(thread, class, index_list_at(indexes, i));
        if (subclass)
            ARRAY_PUSH(&subclasses, subclass);
    }
    return object_value(native_class_array(thread, &subclasses));
}

static const Builtin class_builtins[] = {
    BUILTIN("getDeclaringClass0", get_declaring_class),
    BUILTIN("getSimpleBinaryName0", get_simple_binary_name),
    BUILTIN("getDeclaredClasses0", get_declared_classes),
    BUILTIN("getEnclosingMethod0", get_enclosing_method),
    BUILTIN("getNestHost0", get_nest_host),
    BUILTIN("getNestMembers0", get_nest_members),
    BUILTIN("getPermittedSubclasses0", get_permitted_subclasses),
    BUILTINS_END,
};
static const Builtin reflection_builtins[] = {BUILTIN("areNestMates", are_nestmates), BUILTINS_END};

void class_nesting_register(void)
{
    builtins_register(JAVA_LANG("Class"), class_builtins);
    builtins_register("jdk/internal/reflect/Reflection", reflection_builtins);
}
