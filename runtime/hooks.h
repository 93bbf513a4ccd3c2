/* Where runtime/ and interp/ must call a floor above them. Boot fills this in. */
#pragma once

#include "runtime/frame.h"

/* How a call that java.lang.invoke links is made: a plain call of `target`, which is initialized, with the
 * appendix (a permanent handle, or NULL for none) as one more argument. */
typedef struct LinkedCall {
    Method *target;
    Handle appendix;
} LinkedCall;

typedef struct RuntimeHooks {
    /* From interp/. */
    struct Instruction *untranslated_entry;
    Value (*interpret)(Thread *thread, Method *method, const Value *arguments);
    int (*instruction_bci)(const Method *method, const struct Instruction *pc); /* -1 in a native method */
    void (*visit_frames)(Thread *thread, RootVisitor visit, void *context);

    /* From vm/. All may collect and throw. */

    /* Sets method->native, or throws UnsatisfiedLinkError. */
    bool (*bind_native)(Thread *thread, Method *method);
    /* Links one invokedynamic instruction, or one call of MethodHandle.invoke, invokeExact or a VarHandle. */
    bool (*link_call)(Thread *thread, Method *user, uint16_t index, LinkedCall *call);
    /* Makes a MethodType, MethodHandle or dynamic constant, which resolve_constant() then remembers. */
    Object *(*make_constant)(Thread *thread, Class *from, uint16_t index);
    /* The thread is about to end: gives up what JNI holds for it. */
    void (*thread_ending)(Thread *thread);
} RuntimeHooks;

extern RuntimeHooks runtime_hooks;

static inline int frame_bci(const Frame *frame)
{
    return runtime_hooks.instruction_bci(frame->method, frame->pc);
}
