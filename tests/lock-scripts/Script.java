import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * One random script, made up as it is run. It knows who holds and who wants each lock, so that it can keep to
 * steps whose outcome is certain: no deadlock, and never two threads competing for one lock. It knows nothing of
 * lock states. Those it only writes down, after every step.
 */
final class Script {
    /** Fewer than the bulk rebias threshold, so that by default only {@link #provokeBulkOperation} reaches it. */
    private static final int MAX_OBJECTS = 19;
    private static final int MAX_DEPTH = 12;

    private static final class Lock {
        final Object object;
        final Deque<Actor> waiters = new ArrayDeque<>();
        Actor owner;
        Actor contender;
        int hash;
        boolean wasFat;

        Lock(Object object) {
            this.object = object;
        }
    }

    private final Random random;
    private final int era;
    private final Class<?> type;
    private final List<Actor> actors;
    private final StringBuilder log = new StringBuilder();
    private final Lock[] locks;
    private final Map<Actor, Deque<Lock>> entered = new HashMap<>();
    /** What each actor that cannot take orders is blocked on or waiting for. */
    private final Map<Actor, Lock> wanted = new HashMap<>();
    private int objectCount;
    private boolean hadVisitor;

    /** {@code type} is a class that no other script has used, so that its revocation count starts at 0. */
    Script(long seed, int era, Class<?> type, List<Actor> actors) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.era = era;
        this.type = type;
        this.actors = actors;
        for (Actor actor : actors) entered.put(actor, new ArrayDeque<>());
        locks = new Lock[random.nextInt(4) == 0 ? 10 : 3];
        for (int i = 0; i < locks.length; i++) locks[i] = newLock();
    }

    String run() throws InterruptedException {
        /* Some scripts keep one actor busy nesting locks, to fill a lock stack. */
        boolean deep = locks.length > 3;
        for (int step = 0; step < 70; step++) {
            int index = random.nextInt(locks.length);
            if (deep && random.nextBoolean()) act(actors.get(0), index, 0);
            else act(actors.get(random.nextInt(actors.size())), index, random.nextInt(100));
        }
        while (entered.values().stream().anyMatch(held -> !held.isEmpty())) {
            for (Actor actor : actors) {
                if (wanted.containsKey(actor)) interrupt(actor);
                else exit(actor);
            }
        }
        return log.toString();
    }

    private void act(Actor actor, int index, int dice) throws InterruptedException {
        if (wanted.containsKey(actor)) {
            if (dice >= 70) interrupt(actor);
            return;
        }
        /* Half the time, turn to the lock entered last: most operations are more interesting for an owner. */
        Lock innermost = entered.get(actor).peek();
        Lock lock = dice >= 60 && innermost != null && random.nextBoolean() ? innermost : locks[index];

        /* A stranger's wait or notify inflates, and fat is the dullest state to be stuck in. */
        if (dice >= 71 && dice < 88 && lock.owner != actor && random.nextInt(8) != 0) return;

        if (isSpent(lock)) replace(index);
        else if (dice < 32) enter(actor, lock);
        else if (dice < 60) exit(actor);
        else if (dice < 67) hash(actor, lock);
        else if (dice < 71) ask(actor, Actor.Order.HOLDS_LOCK, lock);
        else if (dice < 77) notifyWaiter(actor, Actor.Order.NOTIFY, lock);
        else if (dice < 80) notifyWaiter(actor, Actor.Order.NOTIFY_ALL, lock);
        else if (dice < 86) waitOn(actor, lock);
        else if (dice < 88) waitBriefly(actor, lock);
        else if (dice < 95) replace(index);
        else if (dice < 97) provokeBulkOperation();
        else if (dice < 99) visit(lock);
        else if (random.nextInt(4) == 0) collect();
    }

    private void enter(Actor actor, Lock lock) {
        boolean contended = lock.owner != null && lock.owner != actor;
        if (entered.get(actor).size() == MAX_DEPTH) return;
        if (contended && (lock.contender != null || leadsTo(lock, actor))) return;

        entered.get(actor).push(lock);
        actor.give(Actor.Order.ENTER, lock.object);
        if (contended) {
            becomeContender(actor, lock);
            record(actor, "ENTER", lock, "blocked");
        } else {
            lock.owner = actor;
            record(actor, "ENTER", lock, actor.awaitAnswer());
        }
    }

    private void exit(Actor actor) {
        Lock lock = entered.get(actor).poll();
        if (lock == null) return;
        actor.give(Actor.Order.EXIT, null);
        String answer = actor.awaitAnswer();
        record(actor, "EXIT", lock, entered.get(actor).contains(lock) ? answer : passOn(lock));
    }

    private void hash(Actor actor, Lock lock) {
        actor.give(Actor.Order.HASH, lock.object);
        actor.awaitAnswer();
        String answer = lock.hash == 0 ? "new" : lock.hash == actor.hash ? "same" : "CHANGED";
        lock.hash = actor.hash;
        record(actor, "HASH", lock, answer);
    }

    private void ask(Actor actor, Actor.Order order, Lock lock) {
        actor.give(order, lock.object);
        record(actor, order.name(), lock, actor.awaitAnswer());
    }

    private void notifyWaiter(Actor actor, Actor.Order order, Lock lock) {
        int moved = lock.owner != actor ? 0 : Math.min(lock.waiters.size(), order == Actor.Order.NOTIFY ? 1 : 2);
        if (moved + (lock.contender == null ? 0 : 1) > 1) return;
        ask(actor, order, lock);
        if (moved == 1) becomeContender(lock.waiters.remove(), lock);
    }

    private void waitOn(Actor actor, Lock lock) {
        if (lock.owner != actor) {
            ask(actor, Actor.Order.WAIT, lock);
            return;
        }
        actor.give(Actor.Order.WAIT, lock.object);
        actor.awaitState(Thread.State.TIMED_WAITING);
        if (lock.contender == null) {
            /* HotSpot shows the state before it inflates and lets go. */
            while (!Marks.isFat(Marks.of(lock.object))) Thread.yield();
            synchronized (lock.object) {
                lock.wasFat = true;
            }
        }
        lock.waiters.add(actor);
        wanted.put(actor, lock);
        record(actor, "WAIT", lock, passOn(lock));
    }

    private void waitBriefly(Actor actor, Lock lock) {
        if (lock.contender == null) ask(actor, Actor.Order.WAIT_BRIEFLY, lock);
    }

    private void interrupt(Actor actor) {
        Lock lock = wanted.get(actor);
        if (lock.contender != null) return;
        lock.waiters.remove(actor);
        actor.interrupt();
        if (lock.owner == null) {
            lock.contender = actor;
            record(actor, "INTERRUPT", lock, passOn(lock));
        } else {
            becomeContender(actor, lock);
            record(actor, "INTERRUPT", lock, "blocked");
        }
    }

    private void replace(int index) {
        if (!isIdle(locks[index]) || objectCount == MAX_OBJECTS) return;
        locks[index] = newLock();
        record(null, "NEW", locks[index], "done");
    }

    /** Revokes the biases of scratch objects, by hashing them, until the class's prototype changes. */
    private void provokeBulkOperation() {
        long prototype = Marks.of(Marks.allocate(type));
        int revocations = 0;
        for (; Marks.hasBiasPattern(prototype) && Marks.of(Marks.allocate(type)) == prototype; revocations++) {
            Object scratch = Marks.allocate(type);
            synchronized (scratch) {
                System.identityHashCode(scratch);
            }
        }
        record(null, "BULK", null, "after " + revocations);
    }

    /** A thread locks and dies. Only one in a script: a second might or might not get the first one's address. */
    private void visit(Lock lock) throws InterruptedException {
        if (hadVisitor || lock.owner != null) return;
        hadVisitor = true;
        Thread visitor = new Thread(() -> {
            synchronized (lock.object) {
                log.append("a visitor finds ").append(describe(lock)).append('\n');
            }
        });
        visitor.start();
        visitor.join();
        record(null, "VISIT", lock, "done");
    }

    private void collect() {
        System.gc();
        record(null, "GC", null, "done");
    }

    private Lock newLock() {
        objectCount++;
        return new Lock(random.nextInt(10) == 0 ? new int[0] : Marks.allocate(type));
    }

    private void becomeContender(Actor actor, Lock lock) {
        actor.awaitState(Thread.State.BLOCKED);
        lock.contender = actor;
        wanted.put(actor, lock);
    }

    /** The owner has let go. */
    private String passOn(Lock lock) {
        lock.owner = lock.contender;
        lock.contender = null;
        if (lock.owner == null) return "free";
        wanted.remove(lock.owner);
        return lock.owner.getName() + " " + lock.owner.awaitAnswer();
    }

    /** Would {@code actor} deadlock if it blocked on this lock? */
    private boolean leadsTo(Lock lock, Actor actor) {
        return lock != null && lock.owner != null && (lock.owner == actor || leadsTo(wanted.get(lock.owner), actor));
    }

    private static boolean isIdle(Lock lock) {
        return lock.owner == null && lock.waiters.isEmpty();
    }

    /** JDK 8 deflates an idle monitor at the next safepoint and HotSpot 17 does not, so such a lock is dropped. */
    private boolean isSpent(Lock lock) {
        return era == 8 && lock.wasFat && isIdle(lock);
    }

    private void record(Actor actor, String action, Lock subject, String answer) {
        log.append(actor == null ? "-" : actor.getName()).append(' ').append(action);
        if (subject != null) log.append(' ').append(List.of(locks).indexOf(subject));
        log.append(": ").append(answer).append(" |");
        for (Lock lock : locks) {
            lock.wasFat |= Marks.isFat(Marks.of(lock.object));
            log.append(' ').append(isSpent(lock) ? "spent" : describe(lock));
        }
        log.append('\n');
    }

    private String describe(Lock lock) {
        long mark = Marks.withoutAge(Marks.of(lock.object));
        if (Marks.isFat(mark)) return "fat";
        if (Marks.hasBiasPattern(mark)) return "bias(" + nameOfBiasOwner(mark) + "," + (mark >>> 8 & 3) + ")";
        boolean locked = (mark & 3) == 0;
        if (locked && era != 25) return "thin";
        boolean exact = (mark | 1) == ((long) lock.hash << (era == 25 ? 11 : 8) | 1);
        return (locked ? "thin" : "unlocked") + (!exact ? "?" : lock.hash == 0 ? "" : "#");
    }

    private String nameOfBiasOwner(long mark) {
        if (Marks.biasOwner(mark) == 0) return "nobody";
        for (Actor actor : actors) {
            if (actor.biasOwner == Marks.biasOwner(mark)) return actor.getName();
        }
        return "visitor";
    }
}
