/* One run of the verifier over a class.
 *
 * The first failure is final and later ones are ignored, so the rules read straight down without a test after
 * each step. After a failure no class is loaded, and every operation stays within its arrays. */
#pragma once

#include "classfile/support/arena.h"
#include "classfile/support/pointer_map.h"
#include "classfile/verifier.h"
#include "classfile/verify/type.h"

/* The types before an instruction. */
typedef struct Frame {
    Type *locals;
    Type *stack;
    uint32_t local_count; /* a stack map's frame may stop short of max_locals: the rest are top */
    uint32_t stack_size;
    bool this_is_uninitialized;
} Frame;

typedef struct Verifier {
    const ClassFile *file;
    const VerifierHierarchy *hierarchy;
    PointerMap loaded; /* from a name to its VerifierClass */
    uint64_t steps;
    VerifyResult result;
    Buffer message;

    /* Of the method at hand. */
    const MethodInfo *method;
    const Code *code;
    Arena arena;
    bool *is_instruction; /* for each bci, and true for the end of the code */
    uint32_t bci;
    Frame frame;
    uint32_t locals_version; /* changes whenever the frame's locals may have */
} Verifier;

static inline bool verifier_failed(const Verifier *verifier)
{
    return verifier->result != VERIFY_OK;
}

/* A VerifyError at the current instruction. */
void verifier_reject(Verifier *verifier, const char *format, ...) __attribute__((format(printf, 2, 3), cold));
/* The same, with the reason that `actual` is not assignable to `expected`. */
void verifier_reject_type(Verifier *verifier, const char *problem, Type actual, Type expected)
    __attribute__((cold));
/* A ClassFormatError. */
void verifier_malformed(Verifier *verifier, const char *problem) __attribute__((cold));

/* Counts work against VERIFIER_MAX_STEPS. False once verification has failed, for this or any reason. */
static inline bool verifier_spend(Verifier *verifier, uint64_t steps)
{
    verifier->steps += steps;
    if (verifier->steps > VERIFIER_MAX_STEPS)
        verifier_reject(verifier, "Class is too complex to verify: over the limit of %d steps",
                        VERIFIER_MAX_STEPS);
    return !verifier_failed(verifier);
}

/* Zeroed memory that lasts for the method. Past VERIFIER_MAX_BYTES it still gives it, but rejects the class.
 */
void *verifier_allocate(Verifier *verifier, size_t count, size_t size);

static inline bool verifier_starts_instruction(const Verifier *verifier, int32_t bci)
{
    return bci >= 0 && bci < verifier->code->length && verifier->is_instruction[bci];
}

/* The type that a Class constant names. */
Type verifier_class_type(const Verifier *verifier, uint16_t index);
static inline Type verifier_current_type(const Verifier *verifier)
{
    return type_named(verifier->file->name);
}
