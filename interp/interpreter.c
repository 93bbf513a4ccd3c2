#include "interp/interpreter.h"

#include "interp/frame_roots.h"
#include "interp/intrinsics.h"
#include "interp/loop.h"
#include "interp/method_entry.h"
#include "runtime/hooks.h"

static int bci_of(const Method *method, const Instruction *pc)
{
    const Translation *translation = method_translation(method, pc);
    if (!translation)
        return method->flags & ACC_NATIVE ? -1 : 0;
    uint16_t bci = translation_site(translation, pc).bci;
    return bci == SITE_PROLOGUE ? 0 : bci;
}

void interpreter_initialize(void)
{
    runtime_hooks.untranslated_entry = &method_stubs[STUB_UNTRANSLATED];
    bool is_default_layout = object_layout.compressed_references &&
                             object_layout.fields_offset == sizeof(SyncObject) + sizeof(uint32_t);
    runtime_hooks.interpret = is_default_layout ? loop_run_default_layout : loop_run;
    runtime_hooks.instruction_bci = bci_of;
    runtime_hooks.visit_frames = frames_visit_roots;
    intrinsics_register_arrays();
    intrinsics_register_numbers();
    intrinsics_register_strings();
}
