// verdict: correct
// An object with a plain field reaches another thread through each of the library's safe containers.
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.StampedLock;

public class PublishedByCollections {
    static class Parcel implements Comparable<Parcel> {
        int weight = 1;

        @Override
        public int compareTo(Parcel other) {
            return 0;
        }
    }

    static int stamped;

    static void check(Parcel parcel) {
        if (parcel != null && parcel.weight != 1) throw new AssertionError();
    }

    public static void main(String[] args) {
        List<Collection<Parcel>> collections = List.of(new ConcurrentLinkedQueue<>(), new ConcurrentLinkedDeque<>(),
                new ConcurrentSkipListSet<>(), new CopyOnWriteArrayList<>(), new ArrayBlockingQueue<>(1),
                new LinkedBlockingQueue<>(), new LinkedBlockingDeque<>(), new PriorityBlockingQueue<>(), new Vector<>(),
                Collections.synchronizedSet(new HashSet<>()));
        List<AbstractMap<Integer, Parcel>> maps = List.of(new ConcurrentHashMap<>(), new ConcurrentSkipListMap<>());
        AtomicReferenceArray<Parcel> slots = new AtomicReferenceArray<>(1);
        StampedLock lock = new StampedLock();
        new Thread(() -> {
            for (Collection<Parcel> each : collections) each.add(new Parcel());
            for (AbstractMap<Integer, Parcel> each : maps) each.computeIfAbsent(1, key -> new Parcel());
            slots.lazySet(0, new Parcel());
            long stamp = lock.writeLock();
            stamped++;
            lock.unlockWrite(stamp);
        }).start();
        for (Collection<Parcel> each : collections) each.forEach(PublishedByCollections::check);
        for (AbstractMap<Integer, Parcel> each : maps) check(each.get(1));
        check(slots.get(0));
        long stamp = lock.readLock();
        if (stamped > 1) throw new AssertionError();
        lock.unlockRead(stamp);

        CompletableFuture<Void> consumed;
        try (SubmissionPublisher<Parcel> publisher = new SubmissionPublisher<>()) {
            consumed = publisher.consume(PublishedByCollections::check);
            for (int i = 0; i < 3; i++) publisher.submit(new Parcel());
        }
        consumed.join();
    }
}
