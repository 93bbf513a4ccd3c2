#include "vm/observe/statistics.h"

#include "classfile/support/checked_memory.h"

#include <string.h>

enum { MAX_ROWS = 50, MAX_NAME_WIDTH = 48 };

typedef enum Figure {
    FIGURE_ENTRIES,
    FIGURE_BIASED,
    FIGURE_THIN,
    FIGURE_FAT,
    FIGURE_CONTENDED,
    FIGURE_REVOCATIONS,
    FIGURE_INFLATIONS,
    FIGURE_HELD_NS,
    FIGURE_BLOCKED_NS,
    FIGURE_COUNT,
} Figure;

typedef struct SiteCost {
    const Site *site;
    int64_t held_ns, blocked_ns;
} SiteCost;

typedef struct LockStatistics {
    int64_t id;
    Label name; /* once it has retired */
    int64_t figures[FIGURE_COUNT];
    ARRAY(SiteCost) sites;
} LockStatistics;

/* Rows of objects that are gone. Those that could not make the table are summed, so memory stays flat. */
static ARRAY(LockStatistics) rows;
static LockStatistics others;
static size_t other_count;

static LockStatistics *statistics_of(WatchedObject *object)
{
    if (!object->statistics)
        object->statistics = checked_calloc(1, sizeof *object->statistics);
    return object->statistics;
}

static void charge(WatchedObject *object, Figure figure, Stretch stretch)
{
    LockStatistics *row = statistics_of(object);
    row->figures[figure] += stretch.duration_ns;
    size_t i = 0;
    while (i < row->sites.count && row->sites.items[i].site != stretch.site)
        i++;
    if (i == row->sites.count)
        ARRAY_PUSH(&row->sites, (SiteCost){.site = stretch.site});
    SiteCost *cost = &row->sites.items[i];
    *(figure == FIGURE_HELD_NS ? &cost->held_ns : &cost->blocked_ns) += stretch.duration_ns;
}

static bool is_kept_out(Activity activity)
{
    return activity == ACTIVITY_SPINNING || activity == ACTIVITY_BLOCKED;
}

void statistics_add(const Step *step)
{
    int64_t *figures = statistics_of(step->object)->figures;
    LockEventKind kind = step->event->kind;
    if (kind == LOCK_EVENT_ENTER) {
        figures[FIGURE_ENTRIES]++;
        figures[step->state_after == LOCK_STATE_BIASED ? FIGURE_BIASED
                : step->state_after == LOCK_STATE_FAT  ? FIGURE_FAT
                                                       : FIGURE_THIN]++;
        figures[FIGURE_CONTENDED] += step->changed != NULL;
    }
    figures[FIGURE_REVOCATIONS] += kind == LOCK_EVENT_REVOKE;
    figures[FIGURE_INFLATIONS] += kind == LOCK_EVENT_INFLATE;
    if (step->released)
        charge(step->object, FIGURE_HELD_NS, step->held);
    if (step->changed && is_kept_out(step->activity_before))
        charge(step->object, FIGURE_BLOCKED_NS, step->activity);
}

/* Counts come before time held, so that a run without contention prints its rows in the same order each time.
 */
static int compare_rows(const void *left, const void *right)
{
    static const Figure order[] = {FIGURE_BLOCKED_NS, FIGURE_ENTRIES};
    const LockStatistics *a = left, *b = right;
    for (size_t i = 0; i < COUNT_OF(order); i++)
        if (a->figures[order[i]] != b->figures[order[i]])
            return a->figures[order[i]] > b->figures[order[i]] ? -1 : 1;
    return (a->id > b->id) - (a->id < b->id);
}

static void keep_worst_rows(void)
{
    if (rows.count > 0)
        qsort(rows.items, rows.count, sizeof *rows.items, compare_rows);
    while (rows.count > MAX_ROWS) {
        LockStatistics *row = &ARRAY_POP(&rows);
        for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
            others.figures[figure] += row->figures[figure];
        other_count++;
        label_free(&row->name);
        ARRAY_FREE(&row->sites);
    }
}

void statistics_retire(WatchedObject *object)
{
    LockStatistics *row = object->statistics;
    if (!row)
        return;
    row->id = object->id;
    row->name = label_new(object->name.text);
    ARRAY_PUSH(&rows, *row);
    free(row);
    object->statistics = NULL;
    if (rows.count >= 4 * MAX_ROWS)
        keep_worst_rows();
}

static void finish_thread(WatchedThread *thread)
{
    if (is_kept_out(thread->activity) && thread->awaited->statistics)
        charge(thread->awaited, FIGURE_BLOCKED_NS,
               (Stretch){step_time_now_ns() - thread->activity_since_ns, thread->awaited_at});
}

static void finish_object(WatchedObject *object)
{
    if (object->holds > 0 && object->statistics)
        charge(object, FIGURE_HELD_NS,
               (Stretch){step_time_now_ns() - object->held_since_ns, object->held_from});
    statistics_retire(object);
}

/* Where threads were blocked longest; if they never were, where it was held longest. */
static const char *worst_site(const LockStatistics *row)
{
    const SiteCost *worst = NULL;
    for (size_t i = 0; i < row->sites.count; i++) {
        const SiteCost *cost = &row->sites.items[i];
        if (!worst || cost->blocked_ns > worst->blocked_ns ||
            (cost->blocked_ns == worst->blocked_ns && cost->held_ns > worst->held_ns))
            worst = cost;
    }
    return worst && worst->site ? worst->site->place.terminal : "-";
}

static const char *const titles[FIGURE_COUNT] = {"  entries",  "   biased",  "     thin",
                                                 "      fat",  "contended",  "revocations",
                                                 "inflations", "   held ms", "blocked ms"};

static void append_row(Buffer *out, const LockStatistics *row, size_t name_width)
{
    int padding = row->name.width < name_width ? (int)(name_width - row->name.width) : 0;
    buffer_printf(out, "%s%*s", row->name.terminal, padding, "");
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++) {
        int width = (int)strlen(titles[figure]);
        long long value = row->figures[figure];
        /* By hand, because %f would follow the locale that the program has set. */
        if (figure >= FIGURE_HELD_NS)
            buffer_printf(out, "  %*lld.%03lld", width - 4, value / NANOS_PER_MILLI, value / 1000 % 1000);
        else
            buffer_printf(out, "  %*lld", width, value);
    }
    buffer_printf(out, "  %s\n", worst_site(row));
}

void statistics_finish(Buffer *out)
{
    watched_for_each_thread(finish_thread);
    watched_for_each_object(finish_object);
    keep_worst_rows();
    if (other_count > 0) {
        char *name = checked_format("(%zu more)", other_count);
        others.name = label_new(name);
        free(name);
        ARRAY_PUSH(&rows, others);
    }
    if (rows.count == 0) {
        buffer_append_text(out, "Lock statistics: no lock was used that -XX:LockTraceFilter takes.\n");
        return;
    }

    size_t name_width = strlen("lock");
    for (size_t i = 0; i < rows.count; i++)
        if (rows.items[i].name.width > name_width && rows.items[i].name.width <= MAX_NAME_WIDTH)
            name_width = rows.items[i].name.width;
    buffer_printf(out, "Lock statistics\n%-*s", (int)name_width, "lock");
    for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
        buffer_printf(out, "  %s", titles[figure]);
    buffer_append_text(out, "  worst site\n");
    for (size_t i = 0; i < rows.count; i++)
        append_row(out, &rows.items[i], name_width);
}
