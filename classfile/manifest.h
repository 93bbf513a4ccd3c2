/* The main section of a jar's manifest: "Name: value" lines, continued by lines that start with a space. */
#pragma once

#include "classfile/support/bytes.h"

typedef struct Manifest Manifest;

/* NULL if the main section is malformed. The bytes are copied. */
Manifest *manifest_parse(const uint8_t *bytes, size_t length);
void manifest_free(Manifest *manifest);

/* The value of an attribute such as Main-Class, or NULL. Names match in any case, and the last one wins. */
const char *manifest_value(const Manifest *manifest, const char *name);
