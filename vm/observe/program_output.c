#include "vm/observe/program_output.h"

#include "runtime/hooks.h"
#include "runtime/library.h"
#include "runtime/thread.h"

#include <unistd.h>

static OutputListener tell;
static bool (*bind_untapped)(Thread *thread, Method *method);
/* Every JNI method has the same one, which finds its C function through the frame. */
static NativeFunction _Atomic call_through_jni;

static void report(const Object *stream, const uint8_t *bytes, size_t length)
{
    static LibraryField stream_descriptor = LIBRARY_FIELD("java/io/FileOutputStream", "fd");
    static LibraryField descriptor_number = LIBRARY_FIELD("java/io/FileDescriptor", "fd");
    const Object *descriptor = library_get(stream, &stream_descriptor);
    int32_t number = descriptor ? LIBRARY_VALUE(int32_t, descriptor, &descriptor_number) : -1;
    if (number == STDOUT_FILENO || number == STDERR_FILENO)
        tell(number, bytes, length);
}

/* writeBytes(byte[] bytes, int offset, int length, boolean append), or write(int byte, boolean append). */
static Value tap(Thread *thread, Value *arguments)
{
    if (thread->frame->method->name == SYMBOL("write")) {
        report(arguments[0].object, &(uint8_t){(uint8_t)arguments[1].i}, 1);
    } else {
        const Object *array = arguments[1].object;
        int32_t offset = arguments[2].i, length = arguments[3].i;
        if (array && offset >= 0 && length > 0 && length <= array_length(array) - offset)
            report(arguments[0].object, ARRAY_ELEMENTS(const uint8_t, array) + offset, length);
    }
    return call_through_jni(thread, arguments);
}

static bool bind_native(Thread *thread, Method *method)
{
    if (!bind_untapped(thread, method))
        return false;
    bool writes = method->holder->name == SYMBOL("java/io/FileOutputStream") &&
                  (method->name == SYMBOL("writeBytes") || method->name == SYMBOL("write"));
    /* Two threads may bind it at once. */
    NativeFunction bound = method->native;
    if (writes && bound != tap) {
        call_through_jni = bound;
        method->native = tap;
    }
    return true;
}

void program_output_listen(OutputListener listener)
{
    tell = listener;
    bind_untapped = runtime_hooks.bind_native;
    runtime_hooks.bind_native = bind_native;
}
