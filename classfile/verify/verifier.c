#include "classfile/verifier.h"

#include "classfile/verify/static_checks.h"
#include "classfile/verify/type_checker.h"
#include "classfile/verify/type_inference.h"

static void verify_methods(Verifier *verifier, void (*check_types)(Verifier *))
{
    for (size_t i = 0; i < verifier->file->method_count && !verifier_failed(verifier); i++) {
        verifier->method = &verifier->file->methods[i];
        verifier->code = &verifier->method->code;
        if (!verifier->code->bytes)
            continue;
        verifier->bci = 0;
        verifier->frame = (Frame){0};
        static_checks_run(verifier);
        if (!verifier_failed(verifier))
            check_types(verifier);
        arena_free(&verifier->arena);
    }
}

static bool has_message(VerifyResult result)
{
    return result == VERIFY_REJECTED || result == VERIFY_MALFORMED;
}

VerifyResult verify_class(const ClassFile *file, const VerifierHierarchy *hierarchy, char **message)
{
    Verifier verifier = {.file = file, .hierarchy = hierarchy};
    verify_methods(&verifier,
                   file->major_version >= CLASS_VERSION_JAVA_6 ? type_checker_run : type_inference_run);
    /* In version 50 stack maps were new, and tools that rewrote code left them stale. */
    if (file->major_version == CLASS_VERSION_JAVA_6 && has_message(verifier.result)) {
        verifier.result = VERIFY_OK;
        buffer_free(&verifier.message);
        verify_methods(&verifier, type_inference_run);
    }
    pointer_map_free(&verifier.loaded);
    *message = has_message(verifier.result) ? buffer_take(&verifier.message) : NULL;
    return verifier.result;
}
