/* The interned strings: a hash table that does not keep them alive. */
#include "runtime/java_string.h"

#include "classfile/support/checked_memory.h"
#include "runtime/heap_roots.h"

#include <pthread.h>
#include <string.h>

enum { INITIAL_CAPACITY = 4096 };

/* A dead string leaves its entry used, so that searches go on past it until the table is next rebuilt. */
typedef struct Entry {
    Object *string;
    uint32_t hash;
    bool is_used;
} Entry;

static pthread_mutex_t table_lock = PTHREAD_MUTEX_INITIALIZER;
static Entry *entries;
static size_t capacity, used;

static uint32_t hash_of(StringView view)
{
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < string_view_bytes(view); i++)
        hash = (hash ^ ((const uint8_t *)view.data)[i]) * 16777619U;
    return hash ^ hash >> 16;
}

/* The entry with that text, or the unused one where it belongs. A NULL text matches nothing. */
static Entry *find(uint32_t hash, const StringView *text)
{
    for (size_t index = hash;; index++) {
        Entry *entry = &entries[index & (capacity - 1)];
        if (!entry->is_used || (text && entry->hash == hash && entry->string &&
                                string_views_equal(string_view(entry->string), *text)))
            return entry;
    }
}

static void rebuild(void)
{
    Entry *old = entries, *old_end = entries + capacity;
    used = 0;
    for (Entry *entry = old; entry < old_end; entry++)
        used += entry->string != NULL;
    for (capacity = INITIAL_CAPACITY; capacity < 2 * used;)
        capacity *= 2;
    entries = checked_calloc(capacity, sizeof *entries);
    for (Entry *entry = old; entry < old_end; entry++)
        if (entry->string)
            *find(entry->hash, NULL) = *entry;
    free(old);
}

static Object *intern(Object *string)
{
    StringView text = string_view(string);
    uint32_t hash = hash_of(text);
    pthread_mutex_lock(&table_lock);
    if (used >= capacity / 4 * 3)
        rebuild();
    Entry *entry = find(hash, &text);
    if (!entry->is_used) {
        *entry = (Entry){string, hash, true};
        used++;
    }
    string = entry->string;
    pthread_mutex_unlock(&table_lock);
    return string;
}

Object *string_intern(Thread *thread, Handle string)
{
    (void)thread;
    return intern(*string);
}

Object *string_intern_symbol(Thread *thread, const Symbol *symbol)
{
    Object *string = string_from_utf8(thread, symbol->text, symbol->length);
    return string ? intern(string) : NULL;
}

static void sweep(RootVisitor follow, void *context)
{
    for (Entry *entry = entries; entry < entries + capacity; entry++)
        if (entry->string)
            follow(&entry->string, context);
}

void strings_initialize(void)
{
    capacity = INITIAL_CAPACITY;
    entries = checked_calloc(capacity, sizeof *entries);
    roots_add_weak_table(sweep);
}
