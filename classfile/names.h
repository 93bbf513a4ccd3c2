/* Which names and descriptors a class file may use (JVMS 4.2 and 4.3). */
#pragma once

#include "classfile/symbol.h"

enum { MAX_ARRAY_DIMENSIONS = 255, MAX_ARGUMENT_SLOTS = 255 };

/* java/lang/String, or an array's descriptor. */
bool name_is_class(const Symbol *name);
bool name_is_field(const Symbol *name);
bool name_is_method(const Symbol *name);
bool name_is_field_descriptor(const Symbol *descriptor);
bool name_is_method_descriptor(const Symbol *descriptor);
