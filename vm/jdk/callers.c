#include "vm/jdk/callers.h"

#include "runtime/class_loader.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

static bool extends(const Class *class, const Symbol *library_class_name)
{
    while (class && (class->name != library_class_name || class->loader != boot_loader))
        class = class->super;
    return class != NULL;
}

bool callers_skip(const Method *method)
{
    return !method->info || (method->info->vm_annotations & VM_ANNOTATION_LAMBDA_FORM_COMPILED) ||
           (method->name == SYMBOL("invoke") && method->holder->name == SYMBOL("java/lang/reflect/Method")) ||
           extends(method->holder, SYMBOL("jdk/internal/reflect/MethodAccessorImpl"));
}

static Frame *next_caller(const Frame *frame)
{
    Frame *caller = frame_caller(frame);
    while (caller && callers_skip(caller->method))
        caller = frame_caller(caller);
    return caller;
}

NATIVE(get_caller_class)
{
    Frame *asker = frame_caller(thread->frame);
    if (!asker)
        return object_value(NULL);
    if (!asker->method->info || !(asker->method->info->vm_annotations & VM_ANNOTATION_CALLER_SENSITIVE)) {
        throw_new(thread, JAVA_LANG("InternalError"), "CallerSensitive annotation expected at frame 1");
        return NO_VALUE;
    }
    Frame *caller = next_caller(asker);
    return object_value(caller ? class_mirror(caller->method->holder) : NULL);
}

NATIVE(get_class_context)
{
    ClassList classes = {0};
    for (Frame *frame = next_caller(thread->frame); frame; frame = next_caller(frame))
        if (!(frame->method->flags & ACC_NATIVE))
            ARRAY_PUSH(&classes, frame->method->holder);
    return object_value(native_class_array(thread, &classes));
}

/* The loader in which deserialization looks for classes. */
NATIVE(latest_user_defined_loader)
{
    for (Frame *frame = next_caller(thread->frame); frame; frame = next_caller(frame)) {
        const Class *class = frame->method->holder;
        if (class->loader == boot_loader ||
            extends(class, SYMBOL("jdk/internal/reflect/ConstructorAccessorImpl")))
            continue;
        Object *loader = loader_object(class->loader);
        if (!extends(object_class(loader), SYMBOL("jdk/internal/loader/ClassLoaders$PlatformClassLoader")))
            return object_value(loader);
    }
    return object_value(NULL);
}

static const Builtin reflection_builtins[] = {BUILTIN("getCallerClass", get_caller_class), BUILTINS_END};
static const Builtin security_manager_builtins[] = {
    BUILTIN("getClassContext", get_class_context),
    BUILTINS_END,
};
static const Builtin vm_builtins[] = {BUILTIN("latestUserDefinedLoader0", latest_user_defined_loader),
                                      BUILTINS_END};

void callers_register(void)
{
    builtins_register("jdk/internal/reflect/Reflection", reflection_builtins);
    builtins_register(JAVA_LANG("SecurityManager"), security_manager_builtins);
    builtins_register("jdk/internal/misc/VM", vm_builtins);
}
