/** One thread, so no contention: which operations make a lock fat all the same? */
public class WhatInflates {
    public static void main(String[] args) throws InterruptedException {
        Object notified = new Object();
        synchronized (notified) {
            System.out.println("held: " + Mark.state(notified));
            notified.notify();
            System.out.println("held and notified: " + Mark.state(notified));
        }

        Object waitedOn = new Object();
        synchronized (waitedOn) {
            waitedOn.wait(1);
            System.out.println("held and waited on: " + Mark.state(waitedOn));
        }

        Object hashed = new Object();
        synchronized (hashed) {
            hashed.hashCode();
            System.out.println("held and hashed: " + Mark.state(hashed));
        }

        Object notHeld = new Object();
        try {
            notHeld.notify();
        } catch (IllegalMonitorStateException expected) {
            System.out.println("notified but not held: " + Mark.state(notHeld));
        }
    }
}
