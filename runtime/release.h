/* What differs between the class libraries of JDK 17, 21 and 25. Only release.c compares release numbers.
 * A native that one release adds or reshapes needs nothing here: natives are bound by name and descriptor. */
#pragma once

#include <stdbool.h>

typedef struct Release {
    int feature;
    int class_file_version;
    int jni_version;
    const char *lambda_suffix; /* a printf format for the name of a class's nth lambda */
    bool flags_lambda_bridges; /* the bridges in a lambda's class have ACC_BRIDGE */
    /* Thread keeps its group, priority, status and daemon flag in a FieldHolder, and can be virtual. */
    bool has_thread_holder;
    /* MethodHandleNatives.linkCallSite and linkDynamicConstant take the constant's index. */
    bool bootstrap_takes_index;
    /* NoSuchFieldError names the class and the type as well as the field. */
    bool explains_missing_field;
    /* The error for a subclass that a sealed class does not permit says which rule it broke. */
    bool explains_sealed_refusal;
} Release;

extern Release release;

void release_select(int feature);
