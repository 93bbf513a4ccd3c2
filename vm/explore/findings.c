#include "vm/explore/findings.h"

#include "classfile/support/pointer_map.h"
#include "vm/explore/random.h"
#include "vm/explore/shared_memory.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { CLAIM_LIMIT = 1024, SHOWN_LIMIT = 20, TEXT_BYTES = 2048 };

typedef struct Claim {
    _Atomic uint64_t key;
    uint64_t racy_places[2];
} Claim;

typedef struct Findings {
    _Atomic uint32_t count;
    Claim claims[CLAIM_LIMIT];
    char texts[SHOWN_LIMIT][TEXT_BYTES];
} Findings;

static Findings *findings;
static bool is_collecting;
static PointerMap racy_places;

static Findings *table(void)
{
    if (!findings)
        findings = shared_memory_new(sizeof *findings);
    return findings;
}

void findings_collect(void)
{
    table();
    is_collecting = true;
}

static void say_there_are_more(void)
{
    (void)fprintf(stderr, "warning: only the first %d warnings of races and lock order are shown\n",
                  SHOWN_LIMIT);
}

void findings_print(void)
{
    for (uint32_t i = 0; is_collecting && i < findings->count && i < SHOWN_LIMIT; i++)
        (void)fputs(findings->texts[i], stderr);
    if (is_collecting && findings->count > SHOWN_LIMIT)
        say_there_are_more();
}

static void add_racy_places(const uint64_t places[2])
{
    for (int i = 0; i < 2 && places[i]; i++)
        pointer_map_put(&racy_places, (void *)(uintptr_t)places[i], &racy_places);
}

bool finding_claim(uint64_t first_place, uint64_t second_place, bool is_race)
{
    uint64_t key = hash_combine(first_place + second_place, is_race) | 1;
    uint64_t places[2] = {is_race ? first_place : 0, is_race ? second_place : 0};
    add_racy_places(places);
    for (size_t probe = 0; probe < CLAIM_LIMIT; probe++) {
        Claim *claim = &table()->claims[(key + probe) % CLAIM_LIMIT];
        uint64_t present = claim->key;
        if (!present && atomic_compare_exchange_strong(&claim->key, &present, key)) {
            memcpy(claim->racy_places, places, sizeof places);
            return true;
        }
        if (present == key)
            break;
    }
    return false;
}

void finding_report(Buffer *text)
{
    uint32_t index = findings->count++;
    if (index < SHOWN_LIMIT && is_collecting)
        (void)snprintf(findings->texts[index], TEXT_BYTES, "%.*s%s", TEXT_BYTES - 8, buffer_text(text),
                       text->length > TEXT_BYTES - 8 ? "...\n" : "");
    else if (index < SHOWN_LIMIT)
        (void)fputs(buffer_text(text), stderr);
    else if (index == SHOWN_LIMIT && !is_collecting)
        say_there_are_more();
    buffer_free(text);
}

bool findings_place_is_racy(uint64_t place)
{
    return pointer_map_get(&racy_places, (void *)(uintptr_t)place);
}

bool findings_have_races(void)
{
    return racy_places.count > 0;
}

void findings_adopt(void)
{
    for (size_t i = 0; i < CLAIM_LIMIT; i++)
        add_racy_places(table()->claims[i].racy_places);
}
