# Rules of resolution that javac never puts to the test.
# needs: jasmin
type_of() { printf '%s\n' "$2 $1" ".super $3" "${@:4}" > "$1.j"; }
constructor() { printf '%s\n' '.method public <init>()V' aload_0 "invokespecial $1/<init>()V" return '.end method'; }
answer() { printf '%s\n' ".method $1()I" "bipush $2" ireturn '.end method'; }
probe() { type_of "$1" '.class public' "$2" "$(constructor "$2")" '.method public run()I' '.limit stack 3' "${@:3}" ireturn '.end method'; }
O=java/lang/Object
type_of Top '.class public' $O '.field public static x I = 1' '.field private static secret I = 7' \
    '.field public static narrow Z = 3' '.field public static small B = 300' \
    "$(constructor $O)" "$(answer 'public m' 1)" "$(answer 'public n' 1)" "$(answer 'public p' 1)"
type_of Deep '.interface public abstract' $O '.field public static final x I = 2'
type_of First '.interface public abstract' $O '.implements Deep'
type_of Second '.interface public abstract' $O '.field public static final x I = 3'
type_of Middle '.class public' Top '.implements First' '.implements Second' "$(constructor Top)" \
    "$(answer 'public m' 2)" "$(answer 'public static n' 2)" "$(answer 'private p' 2)"
probe FieldOrder $O 'getstatic Middle/x I'
probe NarrowBoolean $O 'getstatic Top/narrow Z'
probe NarrowByte $O 'getstatic Top/small B'
probe SuperSkipsNothing Middle aload_0 'invokespecial Top/m()I'
probe SuperSkipsStatic Middle aload_0 'invokespecial Top/n()I'
probe PrivateOverridesNothing Middle aload_0 'invokevirtual Top/p()I'
probe StaticOverridesNothing Middle aload_0 'invokevirtual Top/n()I'
probe OldPrivateAccess $O 'getstatic Top/secret I'
probe ArrayClone $O iconst_3 'newarray int' 'invokevirtual [I/clone()Ljava/lang/Object;' 'checkcast [I' arraylength
probe ObjectThroughInterface Middle aload_0 aload_0 'invokeinterface First/equals(Ljava/lang/Object;)Z 2'
probe CloneThroughInterface Middle aload_0 'invokeinterface First/clone()Ljava/lang/Object; 1' pop iconst_0
probe MissingElement $O iconst_1 'anewarray [LAbsent;' arraylength
jasmin ./*.j > /dev/null
cat > Run.java <<'END'
public class Run {
    public static void main(String[] names) throws Exception {
        for (String name : names) {
            Class<?> probe = Class.forName(name);
            try {
                System.out.println(name + " " + probe.getMethod("run").invoke(probe.getConstructor().newInstance()));
            } catch (java.lang.reflect.InvocationTargetException e) { System.out.println(name + " " + e.getCause()); }
        }
    }
}
END
"$JDK/bin/javac" Run.java
"$VM" Run FieldOrder NarrowBoolean NarrowByte SuperSkipsNothing SuperSkipsStatic PrivateOverridesNothing \
    StaticOverridesNothing OldPrivateAccess ArrayClone ObjectThroughInterface CloneThroughInterface MissingElement
