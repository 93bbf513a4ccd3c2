/* What we know of the library's VarHandle classes. It has one for each kind of variable and each type, such
 * as VarHandleInts$FieldInstanceReadWrite, and their instances say where the variable is. Nothing here
 * collects.
 */
#pragma once

#include "runtime/class.h"

typedef enum VariableKind {
    VARIABLE_STATIC_FIELD,   /* no coordinates */
    VARIABLE_INSTANCE_FIELD, /* an object */
    VARIABLE_ARRAY_ELEMENT,  /* an array and an index */
    VARIABLE_IN_BYTES,       /* a byte[] and the index at which a wider value starts */
} VariableKind;

typedef struct VarHandleLayout {
    Class *class;
    VariableKind kind;
    char type; /* 'L' for every reference */
    uint8_t type_bytes;
    bool is_writable;
    Class *array_class; /* where the handle does not say */

    /* The offsets of the handle's fields; 0 for those that it lacks. */
    uint32_t is_exact;
    uint32_t holder; /* a static field's mirror, or the Class of the first coordinate */
    uint32_t field_offset;
    uint32_t value_class;
    uint32_t is_big_endian;
} VarHandleLayout;

/* NULL for the handles of buffers, memory segments and adapters. The result is good for ever. */
const VarHandleLayout *var_handle_layout(Class *class);

/* Newer libraries wrap the handle of a static field whose class is not yet initialized. Once it is, this
 * gives the handle within; any other it gives back. */
Object *var_handle_unwrap(Object *handle);
