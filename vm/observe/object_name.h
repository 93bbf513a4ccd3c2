/* Names for objects, in place of addresses that change at every collection.
 *
 *     Demo.lock      a field of the program holds it        Demo.class   a Class object
 *     Demo.forks[2]  an array in such a field holds it      Account#3    the third Account to be named
 *
 * No two objects get the same name: when a field has held another before, the next is Demo.lock#2. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/thread.h"

/* Appends a name that has not been given before. Static fields are looked for in the classes of the frames of
 * `viewer`, which is the calling thread or stopped. Instance fields are looked for in the objects that
 * `frame` refers to; it is NULL, or a frame of `viewer` while that is at a point where it could collect. */
void object_name_make(Buffer *out, const Object *object, Thread *viewer, const Frame *frame);

/* Lock for p.Demo$Lock, int[] for [I. An anonymous class stays Demo$1. */
void object_name_print_class(Buffer *out, Class *class);
