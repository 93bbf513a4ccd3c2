// A NullPointerException's message traces the null through locals, fields, arrays, calls, branches and loops.
public class NullMessageOrigins {
    static class Node { Node next; Node[] nodes; long value; int position; }
    static Node nothing;
    static Node make(StringBuilder text, Object[] objects, String name, Integer number) { return null; }
    static int zero() { return 0; }

    static void parameter(long first, Node node) { node.value = first; }
    static void reassigned(Node node) { node = nothing; node.position++; }
    static void assignedOnOnePath(Node node, boolean again) { if (again) node = nothing; node.position++; }
    static void assignedOnFirstPath(Node node, boolean again) { if (again) node = nothing; else zero(); node.position++; }
    static void assignedOnSecondPath(Node node, boolean again) { if (again) zero(); else node = nothing; node.position++; }
    static void assignedInLoop(Node node) { for (;;) node = node.next; }
    static void assignedBeforeHandler(Node node) { node = nothing; try { throw new Error(); } catch (Error e) { node.position++; } }
    static void steppedIndex(Node[] nodes, int i) { i++; nodes[i].value = 1; }
    static void eitherOf(Node left, Node right) { (left != null ? left : right).value = 1; }
    static void longPath(Node node) { node.next.next.next.next.next.next.nodes[0] = node; }
    static void deepArray(int[][][][][][][] cube) { cube[0][0][0][0][0][0][0] = 1; }
    static void computedIndex(Node[] nodes, int i) { nodes[i + 1].value = 1; }
    static void calledIndex(Node[] nodes) { nodes[zero()].value = 1; }
    static void nestedIndex(Node[] nodes, int[] order) { nodes[order[200]].value = 1; }
    static void result() { make(null, null, null, null).value = 1; }
    static void fieldOfResult() { new Node().next.value = 1; }
    static void cast(Object object) { ((StringBuilder) object).append(object); }
    static void staticField() { synchronized (nothing) { zero(); } }
    static void flags(boolean[] flags) { flags[0] = true; }
    static void thrown() { throw null; }
    static void explicit() { throw new NullPointerException(); }
    Node own;
    void ownField() { own.position = 1; }

    static void show(String name, Runnable action) {
        try {
            action.run();
        } catch (NullPointerException e) {
            System.out.println(name + ": " + e.getMessage());
        }
    }

    public static void main(String[] args) {
        Node ring = new Node();
        ring.next = ring;
        show("parameter", () -> parameter(1, null));
        show("reassigned", () -> reassigned(null));
        show("assignedOnOnePath", () -> assignedOnOnePath(null, false));
        show("assignedOnFirstPath", () -> assignedOnFirstPath(null, false));
        show("assignedOnSecondPath", () -> assignedOnSecondPath(null, false));
        show("assignedInLoop", () -> assignedInLoop(null));
        show("assignedBeforeHandler", () -> assignedBeforeHandler(null));
        show("steppedIndex", () -> steppedIndex(new Node[2], 0));
        show("eitherOf", () -> eitherOf(null, null));
        show("longPath", () -> longPath(ring));
        show("deepArray", () -> deepArray(new int[1][1][1][1][1][1][]));
        show("computedIndex", () -> computedIndex(new Node[2], 0));
        show("calledIndex", () -> calledIndex(new Node[2]));
        show("nestedIndex", () -> nestedIndex(new Node[2], new int[201]));
        show("result", () -> result());
        show("fieldOfResult", () -> fieldOfResult());
        show("cast", () -> cast(null));
        show("staticField", () -> staticField());
        show("flags", () -> flags(null));
        show("thrown", () -> thrown());
        show("explicit", () -> explicit());
        show("ownField", () -> new NullMessageOrigins().ownField());
    }
}
