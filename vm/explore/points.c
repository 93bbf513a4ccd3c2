#include "vm/explore/points.h"

#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/mirror.h"
#include "vm/explore/findings.h"
#include "vm/explore/place.h"
#include "vm/explore/random.h"
#include "vm/explore/run.h"
#include "vm/explore/scheduler.h"
#include "vm/explore/strategy.h"
#include "vm/explore/warm_up.h"

enum {
    /* About what these take when not explored, so that a timeout means what it usually does. */
    STEP_NS = 100,
    JUMP_NS = 10,

    /* A thread gives way after this much effort: a jump or plain access counts 1, and any other step 32. */
    EFFORT_LIMIT = 32 * 1024,
    STEP_EFFORT = 32,
    /* It is spinning when one instruction has read a volatile this often, and it has written none meanwhile.
     */
    SPIN_LIMIT = 16,

    /* A long computation is not made of switch points from end to end. */
    FINE_POINT_LIMIT = 4096,
};

static Granularity granularity;
static uint32_t fine_points;
static uint32_t idle_rounds; /* the times that threads have given way since any of them changed anything */
static const Actor *failing;

void points_begin(Thread *thread)
{
    granularity = strategy_begin(run_plan.seed, run_plan.expected_points);
    scheduler_begin(thread);
}

/* Threads that only spin are waiting for time to pass, so it passes faster. */
static void give_way(Actor *actor, bool is_spinning)
{
    actor->effort = actor->spin_count = 0;
    if (++idle_rounds > 2 * live_actors.count + SPIN_LIMIT) {
        const Actor *sleeper = actors_harmless_sleeper();
        if (sleeper)
            scheduler_tick(sleeper->deadline_ns - clock_monotonic_ns());
        else if (is_spinning || !actors_earliest())
            scheduler_tick(NANOS_PER_MILLI);
    }
    scheduler_count_step();
    scheduler_offer(actor, OCCASION_GIVE_WAY);
}

static void offer(Actor *actor, uint32_t effort, bool is_point)
{
    actor->effort += effort;
    run_plan.outcome->work++;
    if (actor->effort > EFFORT_LIMIT)
        give_way(actor, false);
    else if (is_point || run_plan.has_script)
        scheduler_offer(actor, is_point ? OCCASION_POINT : OCCASION_NONE);
}

static bool take_fine_point(void)
{
    return granularity.is_fine && fine_points++ < FINE_POINT_LIMIT;
}

/* The program, and the library's classes that are not safe for threads but that programs share all the same.
 */
static bool may_race_inside(const Class *class)
{
    const Symbol *name = class->name;
    return class->is_program || name == SYMBOL("java/lang/AbstractStringBuilder") ||
           symbol_starts_with(name, "java/text/") ||
           (symbol_starts_with(name, "java/util/") && !symbol_starts_with(name, "java/util/concurrent/"));
}

static void jump(Actor *actor)
{
    actor->position.jump++;
    actor->next_subject = NULL;
    scheduler_tick(JUMP_NS);
    offer(actor, 1,
          granularity.is_fine && fine_points < FINE_POINT_LIMIT &&
              may_race_inside(actor->thread->frame->method->holder) && take_fine_point());
}

static void begin_step(Actor *actor, const Object *subject, int64_t duration_ns)
{
    actor_take_step(actor);
    actor->next_subject = subject;
    scheduler_tick(duration_ns);
}

static void add_to_history(const Actor *actor)
{
    Outcome *outcome = run_plan.outcome;
    outcome->history = hash_combine(outcome->history, actor->index);
    outcome->coarse_points++;
}

static void access_plainly(Actor *actor, const Object *subject)
{
    begin_step(actor, subject, JUMP_NS);
    bool is_racy = findings_have_races() && findings_place_is_racy(place_key(place_of(actor->thread)));
    offer(actor, 1, is_racy || take_fine_point());
    if (is_racy)
        add_to_history(actor);
}

/* Starting and ending threads, loading classes, and the layers under a PrintStream. */
static bool is_housekeeping(const Thread *thread, const Object *subject)
{
    static LibraryClass classes[] = {
        LIBRARY_CLASS("java/lang/Thread"),
        LIBRARY_CLASS("java/lang/ThreadGroup"),
        LIBRARY_CLASS("java/lang/Thread$FieldHolder"),
        LIBRARY_CLASS("java/lang/ClassLoader"),
        LIBRARY_CLASS("java/lang/Throwable"),
        LIBRARY_CLASS("java/io/Writer"),
        LIBRARY_CLASS("java/io/BufferedOutputStream"),
    };
    const Frame *frame = frame_skip_entries(thread->frame);
    if (!frame)
        return true;
    if (!subject || frame->method->holder->is_program)
        return false;
    /* A program that asks after another thread may care for the answer. */
    if (place_is_near_program(thread, 2) && symbol_starts_with(frame->method->name, "is"))
        return false;
    if (object_class(subject) == core_classes.class)
        return mirror_class(subject)->name == SYMBOL("java/lang/Thread");
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (library_is_instance(subject, &classes[i]))
            return true;
    return false;
}

static bool is_spinning(Actor *actor)
{
    const void *site = actor->thread->frame->pc;
    /* A loop may read several volatiles, so the site is kept for a while before another gets its chance. */
    if (site == actor->spin_site)
        return ++actor->spin_count >= SPIN_LIMIT;
    if (actor->position.step % SPIN_LIMIT == 0 && actor->spin_count == 0)
        actor->spin_site = site;
    else if (actor->position.step % (8 * SPIN_LIMIT) == 0)
        actor->spin_count = 0;
    return false;
}

static void synchronize(Actor *actor, WatchKind kind, const Object *subject, bool is_point)
{
    begin_step(actor, subject, STEP_NS);
    if (kind == WATCH_YIELD || (kind == WATCH_VOLATILE_READ && is_spinning(actor))) {
        give_way(actor, true);
    } else {
        scheduler_count_step();
        offer(actor, STEP_EFFORT, is_point);
    }
    if (is_point)
        add_to_history(actor);
    if (kind == WATCH_VOLATILE_WRITE || kind == WATCH_ATOMIC_UPDATE)
        actor->spin_count = 0;
    locking_check_bias_delay(actor->thread);
}

static void observe_step(Actor *actor, WatchKind kind, const Object *subject)
{
    if (kind == WATCH_WRITE || kind == WATCH_VOLATILE_WRITE || kind == WATCH_NOTIFY || kind == WATCH_UNPARK)
        idle_rounds = 0;
    switch (kind) {
    case WATCH_POLL: jump(actor); break;
    case WATCH_READ:
    case WATCH_WRITE: access_plainly(actor, subject); break;
    case WATCH_VOLATILE_READ:
    case WATCH_VOLATILE_WRITE:
    case WATCH_ATOMIC_UPDATE:
    case WATCH_ENTER: synchronize(actor, kind, subject, !is_housekeeping(actor->thread, subject)); break;
    case WATCH_STARTED:
        /* A loop that starts threads is not spinning, however many it starts. */
        actor->effort = actor->spin_count = 0;
        synchronize(actor, kind, NULL, granularity.start_is_point);
        break;
    case WATCH_INITIALIZE:
        if (mirror_class(subject)->is_program)
            synchronize(actor, kind, subject, true);
        break;
    case WATCH_WAIT:
    case WATCH_NOTIFY: synchronize(actor, kind, subject, false); break;
    case WATCH_PARK:
    case WATCH_UNPARK:
    case WATCH_INTERRUPT:
    case WATCH_SLEEP:
    case WATCH_YIELD: synchronize(actor, kind, subject, true); break;
    default: break;
    }
}

/* The library's initializers run in one piece and count no steps: warming up runs most of them beforehand. */
static void observe_initializer(Actor *actor, WatchKind kind, Class *class)
{
    if (kind == WATCH_INITIALIZED && actor->library_initializer == class)
        actor->library_initializer = NULL;
    if (kind != WATCH_INITIALIZER_BEGINS || actor->library_initializer)
        return;
    warm_up_note_initializer(class);
    if (!class->is_program)
        actor->library_initializer = class;
}

static void observe_life(Actor *actor, WatchKind kind, const Object *subject, int64_t offset)
{
    switch (kind) {
    case WATCH_START:
        actors_add(thread_of_object(subject));
        run_plan.outcome->threads++;
        if (actor->library_initializer)
            warm_up_withdraw_initializer();
        break;
    case WATCH_STARTED: actor_of(thread_of_object(subject))->state = ACTOR_READY; break;
    case WATCH_BEGIN: scheduler_await_first_turn(actor); break;
    case WATCH_UNCAUGHT:
        if (object_class(subject)->name == SYMBOL("java/lang/ThreadDeath") || failing)
            break;
        failing = actor;
        run_note_uncaught(actor->thread, subject);
        if (run_plan.is_quiet)
            run_end();
        break;
    case WATCH_TERMINATE: /* By now the library has printed the exception. */
        if (actor == failing)
            run_end();
        break;
    case WATCH_END: scheduler_retire(actor); break;
    case WATCH_HALT:
        run_decide(offset ? VERDICT_EXCEPTION : VERDICT_NO_FAILURE, offset,
                   "the program exited with status %d", (int)offset);
        run_end();
    case WATCH_INITIALIZER_BEGINS:
    case WATCH_INITIALIZED: observe_initializer(actor, kind, mirror_class(subject)); break;
    default: break;
    }
}

void points_observe(Thread *thread, WatchKind kind, Handle subject, int64_t offset)
{
    Actor *actor = actor_of(thread);
    if (!actor) {
        run_decide(VERDICT_UNDECIDED, 0,
                   "native code attached a thread, which is outside the scheduler's control");
        run_end();
    }
    observe_life(actor, kind, handle_object(subject), offset);
    if (kind != WATCH_END && kind != WATCH_BEGIN && !actor->library_initializer)
        observe_step(actor, kind, handle_object(subject));
}
