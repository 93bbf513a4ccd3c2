/* The library reads its own resources, such as locale data, from the JDK's image. Given the image as a
 * buffer, it need not load NIO's channels and libjimage to map it, which would slow the first String.format.
 */
#include "classfile/support/checked_memory.h"
#include "classfile/support/mapped_file.h"
#include "runtime/java_string.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/jni/jni_support.h"
#include "vm/launch.h"

#include <string.h>

static pthread_once_t image_once = PTHREAD_ONCE_INIT;
static char *image_path;
static ByteSpan image;

static void map_image(void)
{
    image_path = checked_format("%s/lib/modules", launch.jdk.home);
    if (!mapped_file_open(image_path, &image))
        image = (ByteSpan){0};
}

/* Null, as for another JDK's image, has the library map the file itself. */
NATIVE(get_native_map)
{
    pthread_once(&image_once, map_image);
    char *path = string_to_utf8(arguments[0].object);
    bool is_ours = image.bytes && strcmp(path, image_path) == 0;
    free(path);
    if (!is_ours)
        return object_value(NULL);

    JNIEnv *env = jni_environment(thread);
    safe_region_enter(thread, REGION_NATIVE);
    jobject buffer = (*env)->NewDirectByteBuffer(env, (void *)image.bytes, (jlong)image.length);
    safe_region_leave(thread);
    return object_value(jni_object(buffer));
}

static const Builtin builtins[] = {
    BUILTIN("<clinit>", native_nothing), /* it only loads libjimage */
    BUILTIN("getNativeMap", get_native_map),
    BUILTINS_END,
};

void image_buffer_register(void)
{
    builtins_register("jdk/internal/jimage/NativeImageBuffer", builtins);
}
