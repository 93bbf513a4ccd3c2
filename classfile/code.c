#include "classfile/code.h"

AttributeList code_attributes(const ClassFile *file, const Code *code)
{
    if (!code->bytes)
        return (AttributeList){0};
    return (AttributeList){code->bytes + code->length + 2 + 8 * code->handler_count - file->bytes};
}

/* A method may have several tables, and their entries are in no order. */
int code_line_at(const ClassFile *file, const Code *code, uint32_t bci)
{
    int line = -1;
    uint32_t nearest_bci = 0;
    Attribute table;
    for (AttributeIterator rest = attribute_iterator(file, code_attributes(file, code));
         attribute_next(&rest, &table);) {
        if (!attribute_is(file, table.name_index, ATTRIBUTE_LINE_NUMBER_TABLE))
            continue;
        for (size_t at = 2; at < table.contents.length; at += 4) {
            const uint8_t *entry = table.contents.bytes + at;
            uint32_t start_bci = read_u2(entry);
            if (start_bci == bci)
                return read_u2(entry + 2);
            if (start_bci < bci && start_bci >= nearest_bci) {
                nearest_bci = start_bci;
                line = read_u2(entry + 2);
            }
        }
    }
    return line;
}

LocalIterator code_locals(const ClassFile *file, const Code *code, AttributeKind kind)
{
    return (LocalIterator){
        .file = file, .kind = kind, .attributes = attribute_iterator(file, code_attributes(file, code))};
}

bool code_next_local(LocalIterator *iterator, LocalVariable *local)
{
    while (iterator->position == iterator->count) {
        if (!attribute_next(&iterator->attributes, &iterator->table))
            return false;
        bool is_wanted = attribute_is(iterator->file, iterator->table.name_index, iterator->kind);
        iterator->count = is_wanted ? read_u2(iterator->table.contents.bytes) : 0;
        iterator->position = 0;
    }
    *local = code_local_variable(iterator->table.contents, iterator->position++);
    return true;
}

const Symbol *code_local_name_at(const ClassFile *file, const Code *code, uint32_t slot, uint32_t bci)
{
    LocalVariable local;
    for (LocalIterator rest = code_locals(file, code, ATTRIBUTE_LOCAL_VARIABLE_TABLE);
         code_next_local(&rest, &local);)
        if (local.slot == slot && bci >= local.start_bci && bci - local.start_bci <= local.length)
            return constant_utf8(file, local.name_index);
    return NULL;
}
