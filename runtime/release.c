#include "runtime/release.h"

#include "classfile/support/array.h"
#include "classfile/support/fatal.h"

Release release;

static const Release releases[] = {
    {.feature = 17,
     .class_file_version = 61,
     .jni_version = 0x000A0000,
     .lambda_suffix = "$$Lambda$%d",
     .bootstrap_takes_index = true},
    {.feature = 21,
     .class_file_version = 65,
     .jni_version = 0x00150000,
     .lambda_suffix = "$$Lambda",
     .explains_missing_field = true,
     .has_thread_holder = true},
    {.feature = 25,
     .class_file_version = 69,
     .jni_version = 0x00180000,
     .lambda_suffix = "$$Lambda",
     .flags_lambda_bridges = true,
     .explains_sealed_refusal = true,
     .explains_missing_field = true,
     .has_thread_holder = true},
};

void release_select(int feature)
{
    for (size_t i = 0; i < COUNT_OF(releases); i++)
        if (releases[i].feature == feature)
            release = releases[i];
    if (release.feature != feature)
        fatal("the launcher chose JDK %d, which is not supported", feature);
}
