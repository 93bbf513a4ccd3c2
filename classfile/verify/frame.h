/* Operations on the verifier's current frame. Each rejects the class if the frame does not allow it. */
#pragma once

#include "classfile/verify/state.h"

/* Makes the frame in which the method starts, and returns how many locals its arguments fill. */
uint32_t frame_begin_method(Verifier *verifier);

/* A copy of a frame that lasts for the method, and the way to make one current. */
Frame frame_save(Verifier *verifier, const Frame *frame);
void frame_restore(Verifier *verifier, const Frame *saved);

/* A long or double moves with its second half. */
void frame_push(Verifier *verifier, Type type);
/* Both return the type that was there. The second takes uninitialised objects too. */
Type frame_pop(Verifier *verifier, Type expected);
Type frame_pop_reference(Verifier *verifier);

/* The type `depth` slots below the top of the stack, or top. */
Type frame_peek(const Verifier *verifier, uint32_t depth);

void frame_set_local(Verifier *verifier, uint32_t slot, Type type);

/* Changes a type wherever it is in the frame. */
void frame_replace(Verifier *verifier, Type old_type, Type new_type);

/* Makes room for a value that is about to be made again, by `new` or `jsr`: older ones become unusable. */
void frame_forget(Verifier *verifier, Type type);
