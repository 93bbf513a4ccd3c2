// verdict: exception
// A lock-free stack that reuses its nodes: the top is the same again, but what follows it is not.
import java.util.concurrent.atomic.AtomicReference;

public class StackReusesNode {
    static class Node {
        volatile Node next;
    }

    static final AtomicReference<Node> top = new AtomicReference<>();

    static void push(Node node) {
        do node.next = top.get(); while (!top.compareAndSet(node.next, node));
    }

    static Node pop() {
        for (;;) {
            Node node = top.get();
            if (top.compareAndSet(node, node.next)) return node;
        }
    }

    public static void main(String[] args) throws InterruptedException {
        for (int i = 0; i < 4; i++) push(new Node());
        Thread slow = new Thread(StackReusesNode::pop);
        slow.start();
        Node first = pop();
        pop();
        push(first);
        slow.join();
        int left = 0;
        for (Node node = top.get(); node != null; node = node.next) left++;
        if (left != 2) throw new AssertionError(left + " nodes");
    }
}
