#include "vm/main_method.h"

#include "classfile/bytecode.h"
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/resolve.h"
#include "vm/launch.h"
#include "vm/lifecycle.h"

#include <stdio.h>
#include <string.h>

#define HELPER "sun/launcher/LauncherHelper"

static bool is_loading;

/* From the platform's encoding, as the library understands it. */
static Object *platform_string(Thread *thread, const char *text)
{
    static LibraryMethod decode = LIBRARY_METHOD(HELPER, "makePlatformString", "(Z[B)Ljava/lang/String;");
    size_t length = strlen(text);
    Handle bytes = handle_new(thread, heap_new_array(thread, class_primitive_array('B'), (int32_t)length));
    if (!*bytes)
        return NULL;
    memcpy(ARRAY_ELEMENTS(char, *bytes), text, length); // NOLINT(bugprone-not-null-terminated-result)
    return library_call(thread, &decode, true, bytes).object;
}

static void advise(Thread *thread)
{
    (void)thread;
    if (is_loading && launch.load_failure_advice)
        (void)fputs(launch.load_failure_advice, stderr);
}

Class *main_class_load(Thread *thread)
{
    static LibraryMethod load =
        LIBRARY_METHOD(HELPER, "checkAndLoadMain", "(ZILjava/lang/String;)Ljava/lang/Class;");
    Handle what = handle_new(thread, platform_string(thread, launch.what));
    if (!*what)
        return NULL;
    lifecycle_on_halt(advise);
    is_loading = true;
    Object *mirror = library_call(thread, &load, true, (int)launch.mode, what).object;
    is_loading = false;
    return mirror ? mirror_class(mirror) : NULL;
}

static Handle program_arguments(Thread *thread)
{
    Class *class = class_array_of(thread, core_classes.string);
    Handle array =
        handle_new(thread, class ? heap_new_array(thread, class, (int32_t)launch.arguments.count) : NULL);
    for (size_t i = 0; i < launch.arguments.count && !thread->exception; i++) {
        Object *argument = platform_string(thread, launch.arguments.items[i]);
        array_set(*array, i, argument);
    }
    return array;
}

typedef struct MainForm {
    bool is_static, takes_arguments;
} MainForm;

/* What LauncherHelper found. JDK 21 keeps it as bits, later releases as two flags, and 17 knows one form. */
static MainForm main_form(Thread *thread)
{
    enum { WITHOUT_ARGUMENTS = 1, NOT_STATIC = 2 };
    static LibraryClass helper = LIBRARY_CLASS(HELPER);
    static LibraryField bits = LIBRARY_FIELD(HELPER, "mainType"),
                        is_static = LIBRARY_FIELD(HELPER, "isStaticMain"),
                        has_no_arguments = LIBRARY_FIELD(HELPER, "noArgMain");
    const Object *statics = class_mirror(library_class(thread, &helper));
    if (library_has_field(&is_static))
        return (MainForm){LIBRARY_VALUE(bool, statics, &is_static),
                          !LIBRARY_VALUE(bool, statics, &has_no_arguments)};
    int32_t type = library_has_field(&bits) ? LIBRARY_VALUE(int32_t, statics, &bits) : 0;
    return (MainForm){!(type & NOT_STATIC), !(type & WITHOUT_ARGUMENTS)};
}

static Handle new_instance(Thread *thread, Class *class)
{
    Method *constructor =
        resolve_method_named(thread, NULL, class, SYMBOL("<init>"), SYMBOL("()V"), BYTECODE_INVOKESPECIAL);
    Handle instance = handle_new(thread, constructor ? heap_new_object(thread, class) : NULL);
    if (*instance)
        call(thread, constructor, instance);
    return instance;
}

void main_method_call(Thread *thread, Class *main_class)
{
    MainForm form = main_form(thread);
    Handle arguments = program_arguments(thread);
    if (thread->exception || !class_initialize(thread, main_class))
        return;
    Method *method =
        resolve_method_named(thread, NULL, main_class, SYMBOL("main"),
                             form.takes_arguments ? SYMBOL("([Ljava/lang/String;)V") : SYMBOL("()V"),
                             form.is_static ? BYTECODE_INVOKESTATIC : BYTECODE_INVOKEVIRTUAL);
    if (method && form.is_static) {
        call(thread, method, arguments);
    } else if (method) {
        Handle instance = new_instance(thread, main_class);
        if (!thread->exception)
            call(thread, method, instance, arguments);
    }
}
