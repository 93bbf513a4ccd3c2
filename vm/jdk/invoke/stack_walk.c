#include "vm/jdk/invoke/stack_walk.h"

#include "classfile/descriptor.h"
#include "runtime/hooks.h"
#include "runtime/java_string.h"
#include "runtime/stack_trace.h"
#include "vm/jdk/invoke/member_name.h"
#include "vm/jdk/native.h"

#define WALKER "java/lang/StackStreamFactory$AbstractStackWalker"
#define FRAME_INFO "java/lang/StackFrameInfo"

enum { MODE_CLASS_ONLY = 0x2, MODE_CALLER_CLASS = 0x4, MODE_SHOW_HIDDEN = 0x20, MODE_LIVE_FRAMES = 0x100 };

/* Lives in the C frame of callStackWalk, which runs the user's function. Java holds its address meanwhile. */
typedef struct Walk {
    Frame *next;
    int mode;
} Walk;

/* In JDK 17 and 21 a StackFrameInfo has a MemberName. Later it has a class or a ResolvedMethodName. */
static LibraryField member_name_field = LIBRARY_FIELD(FRAME_INFO, "memberName");
static LibraryField class_or_method_field = LIBRARY_FIELD("java/lang/ClassFrameInfo", "classOrMemberName");
static LibraryField resolved_target_field = LIBRARY_FIELD("java/lang/invoke/ResolvedMethodName", "vmtarget");
static LibraryField bci_field = LIBRARY_FIELD(FRAME_INFO, "bci");

static bool has_member_name(const Object *info)
{
    return object_class(info)->name == SYMBOL(FRAME_INFO) && library_has_field(&member_name_field);
}

static Method *method_of(const Object *info)
{
    if (has_member_name(info))
        return member_name_method(library_get(info, &member_name_field));
    return LIBRARY_VALUE(Method *, library_get(info, &class_or_method_field), &resolved_target_field);
}

static Object *new_resolved_method_name(Thread *thread, Method *method)
{
    static LibraryClass resolved_class = LIBRARY_CLASS("java/lang/invoke/ResolvedMethodName");
    static LibraryField holder_field = LIBRARY_FIELD("java/lang/invoke/ResolvedMethodName", "vmholder");
    Handle mark = handles_mark(thread);
    Object *resolved = handle_object(native_allocate(thread, &resolved_class));
    handles_release(thread, mark);
    if (resolved) {
        library_set(resolved, &holder_field, class_mirror(method->holder));
        LIBRARY_VALUE(Method *, resolved, &resolved_target_field) = method;
    }
    return resolved;
}

static void describe_frame(Thread *thread, const Walk *walk, Handle frames, int32_t index)
{
    static LibraryField flags_field = LIBRARY_FIELD("java/lang/ClassFrameInfo", "flags");
    Method *method = walk->next->method;
    if (object_class(*frames)->component == core_classes.class) {
        array_set(*frames, index, class_mirror(method->holder));
        return;
    }
    Object *info = array_get(*frames, index);
    bool is_class_only = walk->mode & MODE_CLASS_ONLY;
    if (!is_class_only)
        LIBRARY_VALUE(int32_t, info, &bci_field) = frame_bci(walk->next);
    if (has_member_name(info)) {
        member_name_set_method(library_get(info, &member_name_field), method);
        return;
    }
    LIBRARY_VALUE(int32_t, info, &flags_field) |= member_name_method_flags(method);
    Object *what = is_class_only ? class_mirror(method->holder) : new_resolved_method_name(thread, method);
    library_set(array_get(*frames, index), &class_or_method_field, what);
}

static void refuse_sensitive_caller(Thread *thread, const Method *method)
{
    Buffer name = {0};
    descriptor_print_method(&name, method->holder->name, method->name, method->descriptor);
    throw_new(thread, JAVA_LANG("UnsupportedOperationException"),
              "StackWalker::getCallerClass called from @CallerSensitive '%s' method", buffer_text(&name));
    buffer_free(&name);
}

/* Fills frames[start] and on, up to `limit` or the bottom of the stack. Returns where it stopped. */
static int32_t fill_batch(Thread *thread, Walk *walk, Handle frames, int32_t start, int32_t limit)
{
    bool shows_hidden = (walk->mode & MODE_SHOW_HIDDEN) || stack_trace_settings.show_hidden_frames;
    int32_t index = start;
    for (; walk->next && index < limit && !thread->exception; walk->next = frame_caller(walk->next)) {
        const Method *method = walk->next->method;
        if (!method->info || (method->is_hidden && !shows_hidden))
            continue;
        if ((walk->mode & MODE_CALLER_CLASS) && index == start &&
            (method->info->vm_annotations & VM_ANNOTATION_CALLER_SENSITIVE))
            refuse_sensitive_caller(thread, method);
        else
            describe_frame(thread, walk, frames, index++);
    }
    return index;
}

static bool is_walker_class(const Class *class)
{
    return class->name == SYMBOL("java/lang/StackWalker") || class->name == SYMBOL(WALKER) ||
           (class->super && class->super->name == SYMBOL(WALKER));
}

/* `batch` is the last three arguments of every release: a size, the start index and the array. */
static Value walk_stack(Thread *thread, Handle walker, int mode, int32_t skip, Value *batch, int32_t limit)
{
    static LibraryMethod consume = LIBRARY_METHOD(WALKER, "doStackWalk", "(JIIII)Ljava/lang/Object;");
    if (mode & MODE_LIVE_FRAMES) {
        throw_unsupported(thread, "java.lang.LiveStackFrame");
        return NO_VALUE;
    }
    Walk walk = {frame_skip_entries(thread->frame), mode};
    while (walk.next && is_walker_class(walk.next->method->holder))
        walk.next = frame_caller(walk.next);
    for (int32_t i = 0; i < skip && walk.next; i++)
        walk.next = frame_caller(walk.next);
    int32_t start = batch[1].i;
    int32_t end = fill_batch(thread, &walk, &batch[2].object, start, limit);
    if (thread->exception)
        return NO_VALUE;
    return library_call(thread, &consume, walker, (int64_t)(intptr_t)&walk, skip, end - start, start, end);
}

/* JDK 17 and 21: (long mode, int skip, ..., int count, int start, T[] frames) */
NATIVE(walk_counted)
{
    Value *batch = &arguments[thread->frame->method->argument_slots - 3];
    return walk_stack(thread, ARGUMENT(0), (int)arguments[1].j, arguments[3].i, batch,
                      batch[1].i + batch[0].i);
}

/* (long mode, long anchor, int count, int start, T[] frames), giving the end index */
NATIVE(fetch_counted)
{
    Walk *walk = (Walk *)(intptr_t)arguments[3].j;
    int32_t start = arguments[6].i;
    return int_value(fill_batch(thread, walk, ARGUMENT(7), start, start + arguments[5].i));
}

/* JDK 25: (int mode, int skip, ContinuationScope, Continuation, int limit, int start, T[] frames) */
NATIVE(walk_limited)
{
    return walk_stack(thread, ARGUMENT(0), arguments[1].i, arguments[2].i, &arguments[5], arguments[5].i);
}

/* (int mode, long anchor, int previousCount, int limit, int start, T[] frames), giving the count */
NATIVE(fetch_limited)
{
    Walk *walk = (Walk *)(intptr_t)arguments[2].j;
    int32_t start = arguments[6].i;
    return int_value(fill_batch(thread, walk, ARGUMENT(7), start, arguments[5].i) - start);
}

NATIVE(expand_frame_info)
{
    static LibraryField name_field = LIBRARY_FIELD(FRAME_INFO, "name");
    static LibraryField type_field = LIBRARY_FIELD(FRAME_INFO, "type");
    Handle info = ARGUMENT(0);
    const Method *method = method_of(*info);
    if (member_name_fill_text(thread, info, &name_field, method->name))
        member_name_fill_text(thread, info, &type_field, method->descriptor);
    return NO_VALUE;
}

/* (StackTraceElement element, StackFrameInfo info) */
NATIVE(init_stack_trace_element)
{
    const Object *info = arguments[1].object;
    StackTraceEntry entry = {method_of(info), LIBRARY_VALUE(const int32_t, info, &bci_field)};
    stack_trace_fill_element(thread, ARGUMENT(0), entry);
    return NO_VALUE;
}

#define CONTINUATION "Ljdk/internal/vm/ContinuationScope;Ljdk/internal/vm/Continuation;"
#define BATCH "II[Ljava/lang/Object;"

static const Builtin walker_builtins[] = {
    {"callStackWalk", "(JI" BATCH ")Ljava/lang/Object;", walk_counted, NULL},
    {"callStackWalk", "(JI" CONTINUATION BATCH ")Ljava/lang/Object;", walk_counted, NULL},
    {"callStackWalk", "(II" CONTINUATION BATCH ")Ljava/lang/Object;", walk_limited, NULL},
    {"fetchStackFrames", "(JJ" BATCH ")I", fetch_counted, NULL},
    {"fetchStackFrames", "(IJI" BATCH ")I", fetch_limited, NULL},
    BUILTINS_END,
};

static const Builtin frame_info_builtins[] = {BUILTIN("expandStackFrameInfo", expand_frame_info),
                                              BUILTINS_END};
static const Builtin element_builtins[] = {BUILTIN("initStackTraceElement", init_stack_trace_element),
                                           BUILTINS_END};

void stack_walk_register(void)
{
    builtins_register(WALKER, walker_builtins);
    builtins_register(FRAME_INFO, frame_info_builtins);
    builtins_register("java/lang/StackTraceElement", element_builtins);
}
