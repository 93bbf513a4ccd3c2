/* Format checks of what a class declares: its flags, interfaces, fields and methods (JVMS 4.1, 4.5, 4.6). */
#pragma once

#include "classfile/parse/parse_state.h"

/* A field or method as the file has it. */
typedef struct Member {
    uint16_t access_flags;
    uint16_t name_index;
    uint16_t descriptor_index;
    const Symbol *name;
    const Symbol *descriptor;
    AttributeList attributes;
} Member;

bool check_class_flags(ParseState *state, uint16_t flags);
bool check_heading(ParseState *state);
bool check_field(ParseState *state, const Member *member);
bool check_method(ParseState *state, const Member *member, const MethodInfo *method);
bool check_members_are_distinct(ParseState *state);
