import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Runs random scripts of lock operations and prints every lock's state after every step. Two VMs that lock
 * alike print the same. Arguments: the era, the first seed, the number of scripts.
 */
public final class LockScripts {
    private static final int WARM_UP_SCRIPTS = 20;

    /** Each script locks instances of a fresh copy of this class. */
    static final class Subject {}

    private static final class OneClassLoader extends ClassLoader {
        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private LockScripts() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        int era = Integer.parseInt(args[0]);
        long firstSeed = Long.parseLong(args[1]);
        int count = Integer.parseInt(args[2]);
        byte[] subject;
        try (InputStream in = LockScripts.class.getResourceAsStream("LockScripts$Subject.class")) {
            subject = in.readAllBytes();
        }
        List<Actor> actors = List.of(startActor("A"), startActor("B"), startActor("C"));

        /* Loading a class takes locks, which could overflow an actor's lock stack on one VM and not the other. */
        for (long seed = -WARM_UP_SCRIPTS; seed < 0; seed++) {
            new Script(seed, era, new OneClassLoader().define(subject), actors).run();
        }
        for (long seed = firstSeed; seed < firstSeed + count; seed++) {
            String log = new Script(seed, era, new OneClassLoader().define(subject), actors).run();
            System.out.print("script " + seed + "\n" + log);
        }
    }

    private static Actor startActor(String name) {
        Actor actor = new Actor(name);
        actor.start();
        Object probe = new Subject();
        actor.give(Actor.Order.ENTER, probe);
        actor.awaitAnswer();
        actor.biasOwner = Marks.biasOwner(Marks.of(probe));
        actor.give(Actor.Order.EXIT, null);
        actor.awaitAnswer();
        return actor;
    }
}
