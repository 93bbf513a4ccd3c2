/* HotSpotDiagnosticMXBean's VM options: the flags of vm/flags.h. None can be changed while the VM runs. */
#include "runtime/call.h"
#include "runtime/java_string.h"
#include "vm/flags.h"
#include "vm/jdk/management/beans.h"

#define FLAG_CLASS "com/sun/management/internal/Flag"
#define ORIGIN_CLASS "com/sun/management/VMOption$Origin"

static LibraryMethod flag_constructor =
    LIBRARY_METHOD(FLAG_CLASS, "<init>", "(Ljava/lang/String;Ljava/lang/Object;ZZL" ORIGIN_CLASS ";)V");
static LibraryMethod origin_by_name =
    LIBRARY_METHOD(ORIGIN_CLASS, "valueOf", "(Ljava/lang/String;)L" ORIGIN_CLASS ";");

static const char *const origin_names[] = {
    [FLAG_DEFAULT] = "DEFAULT",
    [FLAG_COMMAND_LINE] = "VM_CREATION",
    [FLAG_ENVIRONMENT] = "ENVIRON_VAR",
    [FLAG_ERGONOMIC] = "ERGONOMIC",
};

/* JOL decodes objects by these two, and a heap may have turned out too large for what was asked. */
static bool switch_value(const Flag *flag)
{
    if (flag->offset == offsetof(Flags, use_compressed_oops))
        return object_layout.compressed_references;
    if (flag->offset == offsetof(Flags, use_compressed_class_pointers))
        return object_layout.fields_offset < sizeof(MarkWord) + sizeof(Class *);
    return flag_number(flag);
}

static Object *box_value(Thread *thread, const Flag *flag)
{
    if (flag->type == FLAG_TEXT)
        return native_platform_string(thread, flag_text(flag));
    if (flag->type == FLAG_SWITCH)
        return value_box(thread, 'Z', int_value(switch_value(flag)));
    return value_box(thread, 'J', long_value(flag_number(flag)));
}

static Object *make_flag(Thread *thread, const Flag *flag)
{
    Handle origin = handle_new(thread, string_new(thread, origin_names[flag_origin(flag)]));
    if (*origin)
        *origin = library_call(thread, &origin_by_name, origin).object;
    Handle name = handle_new(thread, *origin ? string_new(thread, flag->name) : NULL);
    Handle value = handle_new(thread, *name ? box_value(thread, flag) : NULL);
    bool is_writeable = false;
    bool is_external = true;
    Object *made =
        *value ? library_new(thread, &flag_constructor, name, value, is_writeable, is_external, origin)
               : NULL;
    handles_release(thread, origin);
    return made;
}

static const Flag *flag_named(Thread *thread, const Object *name)
{
    return native_require(thread, name) ? flag_find(string_to_symbol(name)->text) : NULL;
}

/* Fills the array with the flags of those names, or with all if there are no names. */
NATIVE(get_flags)
{
    Handle names = ARGUMENT(0);
    int32_t found = 0;
    for (size_t i = 0; i < (size_t)arguments[2].i && !thread->exception; i++) {
        const Flag *flag = *names ? flag_named(thread, array_get(*names, i)) : &flag_table[i];
        Object *made = flag ? make_flag(thread, flag) : NULL;
        if (made)
            array_set(*ARGUMENT(1), (size_t)found++, made);
    }
    return int_value(found);
}

NATIVE(get_flag_count)
{
    return int_value((int32_t)flag_count);
}

static const Builtin builtins[] = {
    BUILTIN("initialize", native_nothing),
    {"getFlags", "([Ljava/lang/String;[L" FLAG_CLASS ";I)I", get_flags, NULL},
    BUILTIN("getInternalFlagCount", get_flag_count),
    BUILTINS_END,
};

void flag_beans_register(void)
{
    builtins_register(FLAG_CLASS, builtins);
}
