/* Modified UTF-8, the text encoding of class files and JNI (JVMS 4.4.7). Each UTF-16 unit is encoded on
 * its own in one to three bytes, and U+0000 takes two, so that no byte is zero. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Class files before version 48 may spell a character with more bytes than it needs. */
bool modified_utf8_is_valid(const char *text, size_t length, bool allow_overlong);

/* Decodes the unit at *cursor, which is before `end`, and steps over it. JNI callers pass any bytes at all,
 * so a byte that starts no whole sequence stands for itself, as on HotSpot. */
uint16_t modified_utf8_next(const char **cursor, const char *end);

/* The number of UTF-16 units in the text. If is_latin1 is given, it learns whether all are below 256. */
size_t modified_utf8_count_units(const char *text, size_t length, bool *is_latin1);
void modified_utf8_to_utf16(const char *text, size_t length, uint16_t *units);
void modified_utf8_to_latin1(const char *text, size_t length, uint8_t *units);

/* Each returns the length of the encoding, and writes it (without a NUL) unless `text` is NULL. */
size_t modified_utf8_from_utf16(const uint16_t *units, size_t count, char *text);
size_t modified_utf8_from_latin1(const uint8_t *units, size_t count, char *text);
