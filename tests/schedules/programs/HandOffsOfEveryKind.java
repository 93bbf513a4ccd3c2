// verdict: correct
// A plain field passes through queues, an exchanger, a barrier, a phaser and an interrupt.
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.SynchronousQueue;

public class HandOffsOfEveryKind {
    static int baton;

    static void expect(int value) {
        if (baton++ != value) throw new AssertionError(value);
    }

    public static void main(String[] args) throws Exception {
        SynchronousQueue<String> direct = new SynchronousQueue<>();
        LinkedTransferQueue<String> queued = new LinkedTransferQueue<>();
        Exchanger<String> exchanger = new Exchanger<>();
        CyclicBarrier barrier = new CyclicBarrier(2);
        Phaser phaser = new Phaser(2);
        Thread other = new Thread(() -> {
            try {
                direct.take();
                expect(1);
                queued.put("");
                exchanger.exchange("");
                expect(3);
                barrier.await();
                phaser.arriveAndAwaitAdvance();
                expect(5);
                barrier.await();
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                expect(7);
            } catch (BrokenBarrierException e) {
                throw new IllegalStateException(e);
            }
        });
        other.start();
        expect(0);
        direct.put("");
        queued.take();
        expect(2);
        exchanger.exchange("");
        barrier.await();
        expect(4);
        phaser.arriveAndAwaitAdvance();
        barrier.await();
        expect(6);
        other.interrupt();
        while (other.isAlive()) Thread.onSpinWait();
        expect(8);
    }
}
