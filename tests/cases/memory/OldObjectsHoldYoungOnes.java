// However a reference gets into an old object, young collections see it.
// flags: -Xmx64m -Xmn2m
import java.lang.invoke.*;
import java.lang.reflect.Array;
import java.util.*;
import java.util.concurrent.atomic.*;

public class OldObjectsHoldYoungOnes {
    static class Holder { Object plain, reflected, handled; volatile Object exchanged; }

    static Object shared;
    static volatile Object garbage;

    static Object fresh(int round) { return new StringBuilder().append(round); }

    public static void main(String[] args) throws Throwable {
        MethodHandle setter = MethodHandles.lookup().findSetter(Holder.class, "handled", Object.class);
        VarHandle exchanged = MethodHandles.lookup().findVarHandle(Holder.class, "exchanged", Object.class);
        Holder holder = new Holder();
        Object[] array = new Object[5000], large = new Object[600_000];
        AtomicReferenceArray<Object> atomic = new AtomicReferenceArray<>(1000);
        System.gc();

        int wrong = 0;
        for (int round = 0; round < 20; round++) {
            shared = fresh(round);
            holder.plain = fresh(round);
            Holder.class.getDeclaredField("reflected").set(holder, fresh(round));
            setter.invoke(holder, fresh(round));
            exchanged.compareAndSet(holder, holder.exchanged, fresh(round));
            array[0] = fresh(round);
            Array.set(array, 1000, fresh(round));
            System.arraycopy(new Object[] {fresh(round)}, 0, array, 2000, 1);
            Arrays.fill(array, 3000, 4000, fresh(round));
            atomic.getAndSet(100, fresh(round));
            atomic.lazySet(900, fresh(round));
            large[300_000] = fresh(round);
            Object[] cloned = large.clone(), copied = Arrays.copyOf(large, 500_000);
            for (int i = 0; i < 4000; i++) garbage = new byte[1000];
            for (Object each : List.of(shared, holder.plain, holder.reflected, holder.handled, holder.exchanged, array[0], array[1000],
                    array[2000], array[3999], atomic.get(100), atomic.get(900), cloned[300_000], copied[300_000]))
                if (!each.toString().equals(Integer.toString(round))) wrong++;
        }
        System.out.println(wrong + " wrong");
    }
}
