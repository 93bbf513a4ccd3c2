/* A class `Sample` with one method of the caller's making, and a constant pool whose indexes are known. */
#pragma once

#include "classfile/class_writer.h"
#include "classfile/code.h"

/* Constants that the bytecode may use. */
enum {
    SAMPLE = 2,
    SAMPLE_SUPER = 4, /* java/util/AbstractList */
    SAMPLE_OBJECT = 6,
    SAMPLE_STRING = 8,
    SAMPLE_INT_MATRIX = 10, /* [[I */
    SAMPLE_OBJECT_INIT = 14,
    SAMPLE_SUPER_INIT = 15, /* protected */
    SAMPLE_STRING_LENGTH = 19,
    SAMPLE_OBJECT_CLONE = 23,    /* protected */
    SAMPLE_SUPER_MOD_COUNT = 27, /* a protected int */
    SAMPLE_OWN_FIELD = 30,       /* an int */
    SAMPLE_RUNNABLE_RUN = 35,
    SAMPLE_TEXT = 37, /* the string "a\n" */
    SAMPLE_NUMBER_INT_VALUE = 42,
};

typedef struct SampleMethod {
    const char *descriptor;
    ByteSpan code;
    const char *name;    /* NULL for a static method `run` */
    uint16_t max_stack;  /* 0 for 4 */
    uint16_t max_locals; /* 0 for 4 */
    ExceptionHandler handler;
    ByteSpan stack_map;
} SampleMethod;

#define BYTES(...)                                                                                           \
    {                                                                                                        \
        (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})                               \
    }

/* The class so far, with its constants and its field. */
ClassWriter *sample_class_begin(uint16_t major_version);

/* The caller frees the bytes. */
uint8_t *sample_class(uint16_t major_version, const SampleMethod *method, size_t *length);

/* Opcodes by their short names, for tables of code. */
enum {
#define X(NAME, mnemonic, length, pops, pushes) NAME = BYTECODE_##NAME,
    BYTECODE_LIST(X)
#undef X
};
