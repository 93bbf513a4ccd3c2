/* From bytes to a ClassFile, with the format checks of JVMS 4.8. The bytecode is left to verifier.h. */
#pragma once

#include "classfile/class_file.h"

enum {
    CLASS_FILE_MAX_BYTES = 64 << 20, /* the JDK's largest class has 0.3 MB */
    CLASS_ERROR_MESSAGE_BYTES = 1024,
};

typedef struct ParseOptions {
    const char *name; /* for messages: the name that was asked for, or NULL. The caller compares it. */
    uint16_t max_major_version; /* 61 for JDK 17, 65 for 21, 69 for 25 */
    bool preview_enabled;
    bool trusted;    /* from the JDK's image or the VM itself: nothing is checked */
    bool privileged; /* of the boot or platform loader: VM annotations count, as they do if trusted */
} ParseOptions;

typedef enum ParseErrorKind {
    PARSE_ERROR_CLASS_FORMAT,
    PARSE_ERROR_UNSUPPORTED_VERSION,
    PARSE_ERROR_NOT_A_CLASS, /* a module-info */
} ParseErrorKind;

typedef struct ParseError {
    ParseErrorKind kind;
    char message[CLASS_ERROR_MESSAGE_BYTES];
} ParseError;

/* The result points into `bytes`, which must outlive it. On failure, fills *error and returns NULL. */
ClassFile *class_file_parse(const uint8_t *bytes, size_t length, const ParseOptions *options,
                            ParseError *error);
void class_file_free(ClassFile *file);

/* The class to throw, such as "java/lang/ClassFormatError". */
const char *parse_error_class_name(const ParseError *error);
