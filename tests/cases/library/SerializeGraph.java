// Serialization of a cyclic graph: skipped constructors, final and transient fields, hooks, and the computed serial UID.
import java.io.*;
import java.util.*;

@SuppressWarnings("serial") public class SerializeGraph {
    static class Plain { int inherited; Plain() { inherited = 1; System.out.println("Plain()"); } }
    enum Colour { RED }
    record Point(int x, double y) implements Serializable {}

    static class Node extends Plain implements Serializable {
        static final List<String> HAS_STATIC_INITIALISER = new ArrayList<>();
        final String name;
        transient int cache = 5;
        Node next;
        Object[] things = {Colour.RED, new Point(1, 2), new long[] {-1}, new TreeMap<>(Map.of("k", 'v')), String.class};

        Node(String name) { this.name = name; inherited = 2; System.out.println("Node()"); }

        private void writeObject(ObjectOutputStream out) throws IOException { out.defaultWriteObject(); out.writeInt(cache * 2); }

        private void readObject(ObjectInputStream in) throws Exception { in.defaultReadObject(); cache += in.readInt(); }
    }

    public static void main(String[] args) throws Exception {
        Node a = new Node("a");
        a.next = new Node("b");
        a.next.next = a;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) { out.writeObject(a); }
        System.out.println("written " + bytes.size() + ", UID " + ObjectStreamClass.lookup(Node.class).getSerialVersionUID()
                + " " + ObjectStreamClass.lookup(int[].class).getSerialVersionUID());
        Node back = (Node) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        System.out.println(back.name + back.next.name + " " + (back.next.next == back) + " " + back.inherited + " " + back.cache);
        System.out.println(Arrays.deepToString(back.things) + " " + (back.things[0] == Colour.RED));
        try { new ObjectOutputStream(bytes).writeObject(List.of(new Object())); } catch (NotSerializableException e) { System.out.println(e); }
    }
}
