/* What each instruction needs of the frame and does to it (JVMS 4.10.1.9), for both ways of verifying.
 * Where control goes next is their business. */
#pragma once

#include "classfile/verify/state.h"

/* Applies the current instruction, which has passed the static checks and is neither jsr nor ret. */
void effects_apply(Verifier *verifier);
