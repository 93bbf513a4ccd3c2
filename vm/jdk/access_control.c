/* The protection domains on the stack, by which the security manager of JDK 17 and 21 decides. */
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

#define CONTROLLER "java/security/AccessController"
#define CONTEXT "java/security/AccessControlContext"

static LibraryClass domain_class = LIBRARY_CLASS("java/security/ProtectionDomain");
static LibraryClass context_class = LIBRARY_CLASS(CONTEXT);
static LibraryField context_domains = LIBRARY_FIELD(CONTEXT, "context");
static LibraryField context_privileged_context = LIBRARY_FIELD(CONTEXT, "privilegedContext");
static LibraryField context_is_privileged = LIBRARY_FIELD(CONTEXT, "isPrivileged");
static LibraryField context_is_authorized = LIBRARY_FIELD(CONTEXT, "isAuthorized");
static LibraryField thread_inherited_context =
    LIBRARY_FIELD(JAVA_LANG("Thread"), "inheritedAccessControlContext");

/* The parameters of executePrivileged(action, context, caller), which it keeps alive for this walk. */
enum { PRIVILEGED_CONTEXT_SLOT = 1, PRIVILEGED_CALLER_SLOT = 2 };

static Object *domain_of(const Class *class)
{
    return mirror_protection_domain(class_mirror(class));
}

static void add_domain(ClassList *owners, Class *class)
{
    const Object *domain = domain_of(class);
    if (!domain)
        return;
    for (size_t i = 0; i < owners->count; i++)
        if (domain_of(owners->items[i]) == domain)
            return;
    ARRAY_PUSH(owners, class);
}

/* Lists one class for each domain, back to the newest doPrivileged, and returns that frame if there is one.
 */
static Frame *collect_domains(const Thread *thread, ClassList *owners)
{
    for (Frame *frame = thread->frame; frame; frame = frame_caller(frame)) {
        const Method *method = frame->method;
        if (method->name == SYMBOL("executePrivileged") && method->holder->name == SYMBOL(CONTROLLER)) {
            const Object *caller = frame->slots[PRIVILEGED_CALLER_SLOT].object;
            if (caller)
                add_domain(owners, mirror_class(caller));
            return frame;
        }
        add_domain(owners, method->holder);
    }
    return NULL;
}

static Object *make_domain(Thread *thread, size_t index, const void *owners)
{
    (void)thread;
    return domain_of(((const ClassList *)owners)->items[index]);
}

static Object *new_context(Thread *thread, const ClassList *owners, const Frame *privileged)
{
    Handle context = native_allocate(thread, &context_class);
    if (!context)
        return NULL;
    if (owners->count > 0 && !native_store(thread, context, &context_domains,
                                           native_build_array(thread, library_class(thread, &domain_class),
                                                              owners->count, make_domain, owners)))
        return NULL;
    if (privileged)
        library_set(*context, &context_privileged_context, privileged->slots[PRIVILEGED_CONTEXT_SLOT].object);
    LIBRARY_VALUE(uint8_t, *context, &context_is_privileged) = privileged != NULL;
    LIBRARY_VALUE(uint8_t, *context, &context_is_authorized) = true;
    return *context;
}

/* Null means that only the JDK's own code is involved, and that it acts on its own authority. */
NATIVE(get_stack_context)
{
    ClassList owners = {0};
    const Frame *privileged = collect_domains(thread, &owners);
    bool is_unrestricted =
        owners.count == 0 && privileged && !privileged->slots[PRIVILEGED_CONTEXT_SLOT].object;
    Object *context = is_unrestricted ? NULL : new_context(thread, &owners, privileged);
    ARRAY_FREE(&owners);
    return object_value(context);
}

LEAF_NATIVE(get_inherited_context)
{
    return object_value(thread->object ? library_get(thread->object, &thread_inherited_context) : NULL);
}

LEAF_NATIVE(get_protection_domain)
{
    return object_value(mirror_protection_domain(arguments[0].object));
}

static const Builtin controller_builtins[] = {
    BUILTIN("getStackAccessControlContext", get_stack_context),
    LEAF_BUILTIN("getInheritedAccessControlContext", get_inherited_context),
    LEAF_BUILTIN("getProtectionDomain", get_protection_domain),
    LEAF_BUILTIN("ensureMaterializedForStackWalk", native_nothing),
    BUILTINS_END,
};
static const Builtin class_builtins[] = {LEAF_BUILTIN("getProtectionDomain0", get_protection_domain),
                                         BUILTINS_END};

void access_control_register(void)
{
    builtins_register(CONTROLLER, controller_builtins);
    builtins_register(JAVA_LANG("Class"), class_builtins);
}
