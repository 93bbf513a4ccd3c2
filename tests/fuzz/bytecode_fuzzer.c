/* The input is four bytes of settings, then the code of one method. The class around it is always well formed
 * and needs no stack maps, so many more mutations get past the verifier than with whole class files. */
#include "classfile/support/array.h"
#include "tests/fuzz/exercise_class.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/unit/classfile/sample_class.h"

enum { SETTINGS_BYTES = 4, FRAME_SLOTS = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const descriptors[] = {"()V",
                                              "(I)I",
                                              "(JD)J",
                                              "(LSample;F)F",
                                              "(ILjava/lang/Integer;Ljava/lang/Long;)Ljava/lang/Object;",
                                              "([[I[Z[J[D)D"};
    static const char *const names[] = {NULL, "instance", "<init>"};
    if (size <= SETTINGS_BYTES)
        return 0;
    SampleMethod method = {
        .descriptor = descriptors[data[0] % COUNT_OF(descriptors)],
        .code = {data + SETTINGS_BYTES, size - SETTINGS_BYTES},
        .name = names[data[0] / COUNT_OF(descriptors) % COUNT_OF(names)],
        .max_stack = FRAME_SLOTS,
        .max_locals = FRAME_SLOTS,
        .handler = {data[1], data[2], data[3], 0},
    };
    size_t length;
    uint8_t *bytes = sample_class(CLASS_VERSION_JAVA_6, &method, &length);
    exercise_class(bytes, length);
    free(bytes);
    return 0;
}
