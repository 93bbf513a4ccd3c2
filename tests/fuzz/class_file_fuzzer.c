/* The input is a class file. */
#include "tests/fuzz/exercise_class.h"
#include "tests/fuzz/fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    exercise_class(data, size);
    return 0;
}
