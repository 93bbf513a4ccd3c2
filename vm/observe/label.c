#include "vm/observe/label.h"

#include "classfile/support/checked_memory.h"
#include "vm/observe/escape.h"

/* The three spellings share one block, which `text` points at. */
Label label_new(const char *text)
{
    Buffer block = {0};
    buffer_append(&block, text, strlen(text) + 1);
    size_t terminal = block.length;
    escape_for_terminal(&block, text);
    buffer_append_char(&block, '\0');
    size_t json = block.length;
    json_string(&block, text);

    size_t size = block.length + 1;
    char *start = checked_realloc(buffer_take(&block), size);
    return (Label){start, start + terminal, start + json, escaped_width(start + terminal)};
}

void label_free(Label *label)
{
    free(label->text);
    *label = (Label){0};
}
