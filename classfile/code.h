/* What a method's Code attribute says beside the bytecode: handlers, lines and the names of locals. */
#pragma once

#include "classfile/attributes.h"

typedef struct ExceptionHandler {
    uint16_t start_bci;
    uint16_t end_bci; /* exclusive */
    uint16_t handler_bci;
    uint16_t catch_type_index; /* 0 catches everything */
} ExceptionHandler;

static inline ExceptionHandler code_handler(const Code *code, size_t position)
{
    const uint8_t *entry = code->bytes + code->length + 2 + 8 * position;
    return (ExceptionHandler){read_u2(entry), read_u2(entry + 2), read_u2(entry + 4), read_u2(entry + 6)};
}

AttributeList code_attributes(const ClassFile *file, const Code *code);

/* -1 if the method has no line numbers. */
int code_line_at(const ClassFile *file, const Code *code, uint32_t bci);

/* NULL unless the class was compiled with -g and the slot has a name there. */
const Symbol *code_local_name_at(const ClassFile *file, const Code *code, uint32_t slot, uint32_t bci);

/* An entry of a LocalVariableTable or LocalVariableTypeTable. */
typedef struct LocalVariable {
    uint16_t start_bci;
    uint16_t length;
    uint16_t name_index;
    uint16_t descriptor_index;
    uint16_t slot;
} LocalVariable;

enum { LOCAL_VARIABLE_BYTES = 10 };

/* `table` is the attribute's contents, which start with the number of entries. */
static inline LocalVariable code_local_variable(ByteSpan table, size_t position)
{
    const uint8_t *entry = table.bytes + 2 + LOCAL_VARIABLE_BYTES * position;
    return (LocalVariable){read_u2(entry), read_u2(entry + 2), read_u2(entry + 4), read_u2(entry + 6),
                           read_u2(entry + 8)};
}

/* Goes through the entries of all a method's tables of one kind, of which it may have several. */
typedef struct LocalIterator {
    const ClassFile *file;
    AttributeKind kind;
    AttributeIterator attributes;
    Attribute table;
    uint16_t position;
    uint16_t count;
} LocalIterator;

LocalIterator code_locals(const ClassFile *file, const Code *code, AttributeKind kind);
bool code_next_local(LocalIterator *iterator, LocalVariable *local);
