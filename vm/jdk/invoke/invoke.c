#include "vm/jdk/invoke/invoke.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "vm/jdk/invoke/bootstrap.h"
#include "vm/jdk/invoke/concat.h"
#include "vm/jdk/invoke/lambda.h"
#include "vm/jdk/invoke/member_name.h"
#include "vm/jdk/invoke/record_methods.h"
#include "vm/jdk/invoke/stack_walk.h"
#include "vm/jdk/invoke/type_switch.h"
#include "vm/jdk/invoke/var_handle.h"
#include "vm/jdk/native.h"
#include "vm/jdk/unsafe_access.h"

#include <string.h>

typedef bool (*Linker)(Thread *thread, const DynamicSite *site, LinkedCall *call);

#define INVOKE "java/lang/invoke/"
#define LOOKUP_AND_NAME "(L" INVOKE "MethodHandles$Lookup;Ljava/lang/String;"
#define METHOD_TYPE "L" INVOKE "MethodType;"
#define GIVES_CALL_SITE ")L" INVOKE "CallSite;"

/* The bootstrap methods that we stand in for. Only the JDK can define a class in these packages. */
static const struct {
    const char *class_name, *name, *descriptor;
    Linker link;
} linkers[] = {
    {INVOKE "LambdaMetafactory", "metafactory",
     LOOKUP_AND_NAME METHOD_TYPE METHOD_TYPE "L" INVOKE "MethodHandle;" METHOD_TYPE GIVES_CALL_SITE,
     lambda_link},
    {INVOKE "LambdaMetafactory", "altMetafactory",
     LOOKUP_AND_NAME METHOD_TYPE "[Ljava/lang/Object;" GIVES_CALL_SITE, lambda_link_alternate},
    {INVOKE "StringConcatFactory", "makeConcatWithConstants",
     LOOKUP_AND_NAME METHOD_TYPE "Ljava/lang/String;[Ljava/lang/Object;" GIVES_CALL_SITE, concat_link},
    {"java/lang/runtime/ObjectMethods", "bootstrap",
     LOOKUP_AND_NAME "L" INVOKE "TypeDescriptor;Ljava/lang/Class;Ljava/lang/String;[L" INVOKE
                     "MethodHandle;)Ljava/lang/Object;",
     record_methods_link},
    {"java/lang/runtime/SwitchBootstraps", "typeSwitch",
     LOOKUP_AND_NAME METHOD_TYPE "[Ljava/lang/Object;" GIVES_CALL_SITE, type_switch_link},
};

static Linker linker_for(const ClassFile *file, uint16_t method_handle_index)
{
    MethodHandleConstant handle = constant_method_handle(file, method_handle_index);
    MemberReference member = constant_member(file, handle.member_index);
    if (handle.kind != REF_INVOKE_STATIC || member.is_interface)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(linkers); i++) {
        if (symbol_equals(member.name, linkers[i].name) &&
            symbol_equals(member.class_name, linkers[i].class_name) &&
            symbol_equals(member.descriptor, linkers[i].descriptor))
            return linkers[i].link;
    }
    return NULL;
}

/* After one of our linkers has declined. The library will meet a LinkageError again, and word it itself. */
static bool library_may_try(Thread *thread)
{
    if (thread->exception && exception_is(thread, JAVA_LANG("LinkageError")))
        exception_take(thread);
    return !thread->exception;
}

static bool link_dynamic(Thread *thread, Method *user, uint16_t index, LinkedCall *call)
{
    const ClassFile *file = user->holder->file;
    DynamicConstant dynamic = constant_dynamic(file, index);
    BootstrapMethod bootstrap = class_file_bootstrap_method(file, dynamic.bootstrap_index);
    DynamicSite site = {user, user->holder, file, dynamic.name, dynamic.descriptor, bootstrap.arguments};
    Linker link = linker_for(file, bootstrap.method_handle_index);
    return (link && link(thread, &site, call)) ||
           (library_may_try(thread) && bootstrap_link_dynamic(thread, user->holder, index, call));
}

/* Instructions that share a Methodref share its linkage. Returns the first that was offered, or NULL. */
static const LinkedCall *share_linkage(const Class *from, uint16_t index, const LinkedCall *offer)
{
    static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
    static PointerMap calls;
    const void *key = constant_body(from->file, index);
    pthread_mutex_lock(&guard);
    LinkedCall *call = pointer_map_get(&calls, key);
    if (!call && offer) {
        call = memcpy(checked_malloc(sizeof *call), offer, sizeof *call);
        pointer_map_put(&calls, key, call);
    }
    pthread_mutex_unlock(&guard);
    return call;
}

static bool link_polymorphic(Thread *thread, Class *from, uint16_t index, LinkedCall *call)
{
    const LinkedCall *shared = share_linkage(from, index, NULL);
    if (!shared) {
        bool is_var_handle = constant_member(from->file, index).class_name == SYMBOL(INVOKE "VarHandle");
        bool is_linked = (is_var_handle && var_handle_link(thread, from, index, call)) ||
                         (library_may_try(thread) && bootstrap_link_polymorphic(thread, from, index, call));
        if (!is_linked)
            return false;
        shared = share_linkage(from, index, call);
    }
    *call = *shared;
    return true;
}

static bool link_site(Thread *thread, Method *user, uint16_t index, LinkedCall *call)
{
    Handle mark = handles_mark(thread);
    bool is_linked = constant_tag(user->holder->file, index) == CONSTANT_INVOKE_DYNAMIC
                         ? link_dynamic(thread, user, index, call)
                         : link_polymorphic(thread, user->holder, index, call);
    handles_release(thread, mark);
    return is_linked;
}

static Object *make_constant(Thread *thread, Class *from, uint16_t index)
{
    Handle mark = handles_mark(thread);
    Object *constant = bootstrap_make_constant(thread, from, index);
    handles_release(thread, mark);
    return constant;
}

/* A call site's invoker reads the target at each call, so there is no compiled code to throw away. */
NATIVE(set_call_site_target)
{
    static LibraryField target = LIBRARY_FIELD(INVOKE "CallSite", "target");
    uint32_t offset = library_offset(&target);
    access_report(thread, ACCESS_SET_VOLATILE, ARGUMENT(0), offset);
    return access_perform(ACCESS_SET_VOLATILE, 'L', access_place(arguments[0].object, offset), &arguments[1]);
}

/* Only reflection and JNI get here: bytecode that names these methods is linked to an invoker. */
NATIVE(refuse_reflective_call)
{
    throw_new(thread, JAVA_LANG("UnsupportedOperationException"),
              "MethodHandle.%s cannot be invoked reflectively", thread->frame->method->name->text);
    return NO_VALUE;
}

/* Reflection asks before it uses method handles. HotSpot readies them after the first phase of boot; we let
 * their classes initialize on first use, which can happen from that same point on. */
NATIVE(is_invoke_ready)
{
    static LibraryMethod init_level = LIBRARY_METHOD("jdk/internal/misc/VM", "initLevel", "()I");
    return int_value(library_call(thread, &init_level).i >= 1);
}

static const Builtin natives_builtins[] = {
    BUILTIN("setCallSiteTargetNormal", set_call_site_target),
    BUILTIN("setCallSiteTargetVolatile", set_call_site_target),
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("getNamedCon", native_nothing), /* we list no constants for an assertion to compare */
    BUILTINS_END,
};

/* A context tracks the compiled code that depends on a call site. Making one would start the Cleaner. */
static const Builtin context_builtins[] = {BUILTIN("make", native_nothing), BUILTINS_END};

static const Builtin method_handle_builtins[] = {
    BUILTIN("invoke", refuse_reflective_call),
    BUILTIN("invokeExact", refuse_reflective_call),
    BUILTINS_END,
};

static const Builtin vm_builtins[] = {BUILTIN("isJavaLangInvokeInited", is_invoke_ready), BUILTINS_END};

void invoke_initialize(void)
{
    runtime_hooks.link_call = link_site;
    runtime_hooks.make_constant = make_constant;
    member_name_register();
    stack_walk_register();
    builtins_register(INVOKE "MethodHandleNatives", natives_builtins);
    builtins_register(INVOKE "MethodHandleNatives$CallSiteContext", context_builtins);
    builtins_register(INVOKE "MethodHandle", method_handle_builtins);
    builtins_register("jdk/internal/misc/VM", vm_builtins);
}
