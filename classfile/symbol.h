/* Symbols: the names, descriptors and string constants of classes, each kept once.
 *
 * Equal texts give the same pointer, so the rest of the VM compares names with ==. A symbol is never
 * freed and never changes. Any thread may intern; finding an existing symbol takes no lock. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Symbol {
    uint32_t hash;
    uint32_t length; /* in bytes, without the NUL */
    char text[];     /* modified UTF-8, which has no zero byte, then a NUL */
} Symbol;

const Symbol *symbol_intern(const char *text, size_t length);
const Symbol *symbol_of(const char *text);

/* The symbol with this text, or NULL if nobody has interned it. */
const Symbol *symbol_find(const char *text, size_t length);

bool symbol_equals(const Symbol *symbol, const char *text);
bool symbol_starts_with(const Symbol *symbol, const char *prefix);

/* The symbol for a string literal, looked up once for each place that says it. */
#define SYMBOL(literal)                                                                                      \
    __extension__({                                                                                          \
        static const Symbol *_Atomic cache_;                                                                 \
        const Symbol *symbol_ = cache_;                                                                      \
        if (!symbol_) {                                                                                      \
            symbol_ = symbol_intern("" literal, sizeof(literal) - 1);                                        \
            cache_ = symbol_;                                                                                \
        }                                                                                                    \
        symbol_;                                                                                             \
    })
