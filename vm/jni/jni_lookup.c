#include "vm/jni/jni_lookup.h"

#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"
#include "classfile/support/checked_memory.h"
#include "runtime/call.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/mirror.h"

#include <dlfcn.h>
#include <string.h>

static LibraryClass class_loader_class = LIBRARY_CLASS("java/lang/ClassLoader");

static char *libjava_path;
static void *_Atomic libjava;

void jni_lookup_initialize(const char *jdk_home)
{
    libjava_path = checked_format("%s/lib/libjava.so", jdk_home);
}

static bool is_ascii_letter_or_digit(uint16_t unit)
{
    return (unit >= 'a' && unit <= 'z') || (unit >= 'A' && unit <= 'Z') || (unit >= '0' && unit <= '9');
}

static void append_mangled(Buffer *name, const char *text, const char *end)
{
    while (text < end) {
        uint16_t unit = modified_utf8_next(&text, end);
        switch (unit) {
        case '/': buffer_append_char(name, '_'); break;
        case '_': buffer_append_text(name, "_1"); break;
        case ';': buffer_append_text(name, "_2"); break;
        case '[': buffer_append_text(name, "_3"); break;
        default:
            if (is_ascii_letter_or_digit(unit))
                buffer_append_char(name, (char)unit);
            else
                buffer_printf(name, "_0%04x", unit);
        }
    }
}

/* Java_package_Class_method, and for an overloaded method __ and the argument types. The caller frees it. */
static char *function_name(const Method *method, bool with_arguments)
{
    const Symbol *class_name = method->holder->name;
    Buffer name = {0};
    buffer_append_text(&name, "Java_");
    append_mangled(&name, class_name->text, class_name->text + class_name->length);
    buffer_append_char(&name, '_');
    append_mangled(&name, method->name->text, method->name->text + method->name->length);
    if (with_arguments) {
        buffer_append_text(&name, "__");
        append_mangled(&name, method->descriptor->text + 1,
                       descriptor_return_type(method->descriptor).text - 1);
    }
    return buffer_take(&name);
}

/* libjava is needed long before the library can load anything, so the VM opens that one itself. */
static void *find_in_libjava(Thread *thread, const Method *method, const char *name)
{
    if (method->holder->loader != boot_loader)
        return NULL;
    if (!libjava) {
        void *library = dlopen(libjava_path, RTLD_LAZY);
        if (!library) {
            throw_new(thread, JAVA_LANG("UnsatisfiedLinkError"), "%s", dlerror());
            return NULL;
        }
        libjava = library;
    }
    return dlsym(libjava, name);
}

static void *find_through_loader(Thread *thread, const Method *method, const char *name)
{
    const Class *class = library_class(thread, &class_loader_class);
    if (!class)
        return NULL;
    Method *find_native = class_find_method(class, SYMBOL("findNative"), NULL);
    Handle loader = handle_new(thread, loader_object(method->holder->loader));
    Handle entry_name = handle_new(thread, string_new(thread, name));
    Value address = NO_VALUE;
    if (*entry_name && descriptor_argument_count(find_native->descriptor) == 2) {
        address = call(thread, find_native, loader, entry_name);
    } else if (*entry_name) {
        /* Later releases also check that the class may use native code. */
        Handle java_name = handle_new(thread, string_new(thread, method->name->text));
        if (*java_name)
            address = call(thread, find_native, loader, method->holder->mirror, entry_name, java_name);
    }
    handles_release(thread, loader);
    return thread->exception ? NULL : (void *)address.j;
}

static void *find_by_either_name(Thread *thread, const Method *method,
                                 void *(*find)(Thread *thread, const Method *method, const char *name))
{
    void *function = NULL;
    for (int with_arguments = 0; with_arguments <= 1 && !function && !thread->exception; with_arguments++) {
        char *name = function_name(method, with_arguments);
        function = find(thread, method, name);
        free(name);
    }
    return function;
}

void *jni_lookup(Thread *thread, const Method *method)
{
    void *function = find_by_either_name(thread, method, find_in_libjava);
    if (!function)
        function = find_by_either_name(thread, method, find_through_loader);
    if (!function && !thread->exception) {
        Buffer name = {0};
        descriptor_print_method(&name, method->holder->name, method->name, method->descriptor);
        throw_new(thread, JAVA_LANG("UnsatisfiedLinkError"), "'%s'", buffer_text(&name));
        buffer_free(&name);
    }
    return function;
}
