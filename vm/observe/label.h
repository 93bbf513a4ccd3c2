/* A name that is written again and again, escaped once for each place that it goes. */
#pragma once

#include <stddef.h>

typedef struct Label {
    char *text;     /* as the program has it */
    char *terminal; /* escaped for a terminal */
    char *json;     /* a JSON string, with its quotes */
    size_t width;   /* of `terminal`, in columns */
} Label;

Label label_new(const char *text);
void label_free(Label *label);
