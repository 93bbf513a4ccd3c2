#include "classfile/code.h"

#include "classfile/attributes.h"

AttributeList code_attributes(const ClassFile *file, const Code *code)
{
    if (!code->bytes)
        return (AttributeList){0};
    return (AttributeList){code->bytes + code->length + 2 + 8 * code->handler_count - file->bytes};
}

/* A method may have several tables of either kind, and their entries are in no order. */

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

const Symbol *code_local_name_at(const ClassFile *file, const Code *code, uint32_t slot, uint32_t bci)
{
    Attribute table;
    for (AttributeIterator rest = attribute_iterator(file, code_attributes(file, code));
         attribute_next(&rest, &table);) {
        if (!attribute_is(file, table.name_index, ATTRIBUTE_LOCAL_VARIABLE_TABLE))
            continue;
        for (size_t i = 0; i < read_u2(table.contents.bytes); i++) {
            LocalVariable local = code_local_variable(table.contents, i);
            if (local.slot == slot && bci >= local.start_bci && bci - local.start_bci <= local.length)
                return constant_utf8(file, local.name_index);
        }
    }
    return NULL;
}
