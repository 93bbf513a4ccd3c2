/* Names for objects, in place of addresses that change at every collection.
 *
 *     Demo.lock      a field of the program holds it        Demo.class   a Class object
 *     Demo.forks[2]  an array in such a field holds it      Account#3    the third Account to be named
 *
 * No two objects get the same name: when a field has held another before, the next is Demo.lock#2. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/thread.h"

/* Where to look for a field that holds an object. */
typedef struct NameSearch {
    /* The calling thread, or a stopped one. The classes of its frames have the static fields. */
    Thread *thread;
    /* It is at a point where it could collect, so the objects in its locals can be asked for theirs. */
    bool reads_locals;
} NameSearch;

/* Each fills an empty buffer with a name that has not been given before; the first only if it finds a field,
 * or for a Class. */
bool object_name_by_field(Buffer *out, const Object *object, NameSearch search);
void object_name_by_number(Buffer *out, const Object *object);

/* Lock for p.Demo$Lock, int[] for [I. An anonymous class stays Demo$1. */
void object_name_print_class(Buffer *out, Class *class);
