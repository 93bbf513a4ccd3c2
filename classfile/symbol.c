/* An open-addressed table that readers search without a lock. A writer, under the lock, only ever fills an
 * empty slot or publishes a larger copy. A reader that misses, perhaps in an old copy, looks again under the
 * lock. */
#include "classfile/symbol.h"

#include "classfile/support/arena.h"
#include "classfile/support/checked_memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

/* Start-up interns some 15,000 symbols, which fit without a rehash. */
enum { FIRST_CAPACITY = 1 << 15 };

typedef const Symbol *_Atomic SymbolSlot;

typedef struct SymbolTable {
    SymbolSlot *slots;
    size_t mask;
    const struct SymbolTable *previous; /* kept, since a reader may still be in it */
} SymbolTable;

static SymbolSlot first_slots[FIRST_CAPACITY];
static const SymbolTable first_table = {first_slots, FIRST_CAPACITY - 1, NULL};
static const SymbolTable *_Atomic current_table = &first_table;

/* Guards the two below, and every write to a table. */
static pthread_mutex_t writer_lock = PTHREAD_MUTEX_INITIALIZER;
static Arena storage;
static size_t symbol_count;

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

/* Eight bytes at a time, since descriptors are long. The last word may overlap the one before it. */
static uint32_t hash_text(const char *text, size_t length)
{
    uint64_t hash = length;
    uint64_t word = 0;
    if (length < sizeof word) {
        for (size_t i = 0; i < length; i++)
            word = word << 8 | (uint8_t)text[i];
    } else {
        for (size_t i = 0; i + sizeof word < length; i += sizeof word) {
            memcpy(&word, text + i, sizeof word);
            hash = mix(hash, word);
        }
        memcpy(&word, text + length - sizeof word, sizeof word);
    }
    return (uint32_t)mix(mix(hash, word), 0);
}

/* The symbol, or NULL. Either way *slot is where the search ended. */
static inline const Symbol *search(const SymbolTable *table, const char *text, size_t length, uint32_t hash,
                                   SymbolSlot **slot)
{
    for (size_t position = hash;; position++) {
        *slot = &table->slots[position & table->mask];
        /* Acquire pairs with the release in add(): the text is complete. */
        const Symbol *symbol = atomic_load_explicit(*slot, memory_order_acquire);
        if (!symbol ||
            (symbol->hash == hash && symbol->length == length && memcmp(symbol->text, text, length) == 0))
            return symbol;
    }
}

static void grow(const SymbolTable *old)
{
    SymbolTable *table = checked_malloc(sizeof *table);
    size_t capacity = 2 * (old->mask + 1);
    *table = (SymbolTable){checked_calloc(capacity, sizeof(SymbolSlot)), capacity - 1, old};
    for (size_t i = 0; i <= old->mask; i++) {
        const Symbol *symbol = old->slots[i];
        SymbolSlot *slot;
        if (symbol && !search(table, symbol->text, symbol->length, symbol->hash, &slot))
            atomic_init(slot, symbol);
    }
    current_table = table;
}

static const Symbol *add(const char *text, size_t length, uint32_t hash)
{
    pthread_mutex_lock(&writer_lock);
    const SymbolTable *table = current_table;
    SymbolSlot *slot;
    const Symbol *symbol = search(table, text, length, hash, &slot);
    if (!symbol) {
        Symbol *made = arena_allocate(&storage, sizeof *made + length + 1);
        made->hash = hash;
        made->length = length;
        memcpy(made->text, text, length);
        symbol = made;
        /* Release pairs with the acquire in search(). */
        atomic_store_explicit(slot, symbol, memory_order_release);
        if (++symbol_count > table->mask / 3 * 2)
            grow(table);
    }
    pthread_mutex_unlock(&writer_lock);
    return symbol;
}

const Symbol *symbol_intern(const char *text, size_t length)
{
    uint32_t hash = hash_text(text, length);
    SymbolSlot *slot;
    const Symbol *symbol = search(current_table, text, length, hash, &slot);
    return symbol ? symbol : add(text, length, hash);
}

const Symbol *symbol_of(const char *text)
{
    return symbol_intern(text, strlen(text));
}

const Symbol *symbol_find(const char *text, size_t length)
{
    SymbolSlot *slot;
    return search(current_table, text, length, hash_text(text, length), &slot);
}

bool symbol_equals(const Symbol *symbol, const char *text)
{
    return strcmp(symbol->text, text) == 0;
}
bool symbol_starts_with(const Symbol *symbol, const char *prefix)
{
    return strncmp(symbol->text, prefix, strlen(prefix)) == 0;
}
