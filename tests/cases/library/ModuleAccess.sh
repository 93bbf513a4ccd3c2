# Readability and exports are enforced when a class is linked, and the module options loosen them.
# timeout: 120
mkdir -p src/app/app src/store/store/{api,inner} src/other/other extra/boot
echo 'module app { requires store; }' > src/app/module-info.java
echo 'module store { exports store.api; }' > src/store/module-info.java
echo 'module other { exports other; }' > src/other/module-info.java
echo 'package store.api; public class Shop { private static int till = 5; }' > src/store/store/api/Shop.java
echo 'package store.inner; public class Safe { public interface Key {} }' > src/store/store/inner/Safe.java
echo 'package other; public class Stranger {}' > src/other/other/Stranger.java
cat > src/app/app/Main.java <<'END'
package app;
public class Main {
    static class Cracker extends store.inner.Safe {}
    static class Copy implements store.inner.Safe.Key {}
    static Object attempt(int n) throws Exception {
        return switch (n) {
            case 0 -> new store.api.Shop().getClass().getModule();
            case 1 -> new store.inner.Safe().getClass();
            case 2 -> new other.Stranger[0].getClass();
            case 3 -> new Cracker().getClass();
            case 4 -> new Copy().getClass();
            case 5 -> store.api.Shop.class.getDeclaredField("till").trySetAccessible();
            default -> (String) (Object) new store.api.Shop();
        };
    }
    public static void main(String[] args) throws Exception {
        for (int n = 0; n <= 6; n++) {
            try { System.out.println(attempt(n));
            } catch (LinkageError | ClassCastException e) { System.out.println(e.toString().replaceAll("@(0x)?[0-9a-f]{4,}", "@id")); }
        }
    }
}
END
"$JDK/bin/javac" -d mods --module-source-path src --module-version 1.2 --add-modules other --add-reads app=other \
    --add-exports store/store.inner=app -m app,store,other
echo "-- strict"
"$VM" -p mods --add-modules other -m app/app.Main
echo "-- loosened"
"$VM" -p mods --add-modules other --add-reads app=other --add-exports store/store.inner=app --add-opens store/store.api=app -m app/app.Main
echo "-- from the class path"
"$VM" -p mods/store:mods/other --add-modules store,other -cp mods/app app.Main
echo "-- in a layer"
cat > Layer.java <<'END'
import java.lang.module.*;
import java.util.*;
public class Layer {
    public static void main(String[] args) throws Exception {
        Configuration graph = ModuleLayer.boot().configuration()
                .resolve(ModuleFinder.of(java.nio.file.Path.of("mods")), ModuleFinder.of(), Set.of("app", "other"));
        ModuleLayer.Controller control = ModuleLayer.defineModulesWithOneLoader(graph, List.of(ModuleLayer.boot()), null);
        Module app = control.layer().findModule("app").get();
        control.addExports(app, "app", Layer.class.getModule()).addReads(app, control.layer().findModule("other").get());
        Class.forName(app, "app.Main").getMethod("main", String[].class).invoke(null, (Object) args);
    }
}
END
"$JDK/bin/javac" Layer.java && "$VM" Layer
echo "-- on the boot class path"
cat > extra/boot/Extra.java <<'END'
package boot;
public class Extra {
    public static void main(String[] args) {
        System.out.println(Extra.class.getClassLoader() + " " + Extra.class.getModule().isNamed() + " " + Extra.class.getPackage());
    }
}
END
"$JDK/bin/javac" extra/boot/Extra.java && "$JDK/bin/jar" cf extra.jar -C extra boot
"$VM" -Xbootclasspath/a:absent:extra boot.Extra
"$VM" -Xbootclasspath/a:extra.jar boot.Extra
echo "-- in a patch of java.base"
mkdir -p patch/java/util
echo 'package java.util; public class Added { public static void main(String[] a) { System.out.println(Added.class.getModule()); } }' > patch/java/util/Added.java
"$JDK/bin/javac" --patch-module java.base=patch patch/java/util/Added.java
"$VM" --patch-module java.base=patch java.util.Added
