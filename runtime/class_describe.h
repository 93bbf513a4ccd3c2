/* Classes, methods and loaders in the words of HotSpot's linkage errors. Only those that throw collect. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/class.h"

/* "class", "abstract class" or "interface". */
const char *class_describe_kind(const Class *class);

/* 'app', or Main$Loader @1b6d3586 */
void class_describe_loader(Buffer *out, const Loader *loader);

/* Main is in unnamed module of loader 'app' */
void class_describe_place(Buffer *out, Class *class);
/* The same, and for a program's own loader its parent too. */
void class_describe_place_and_parent(Buffer *out, Class *class);
/* A and B are in ..., or if their modules differ: A is in ...; B is in ... */
void class_describe_places(Buffer *out, Class *first, Class *second);

/* 'int java.lang.String.indexOf(int)', with the quotes. `class` may be NULL. */
void class_describe_method(Buffer *out, Class *class, const Symbol *name, const Symbol *descriptor);

/* java.lang.Error: its message. No Java code runs. */
void class_describe_exception(Buffer *out, const Object *exception);

/* Throws an error with that message, and frees the buffer. */
void throw_described(Thread *thread, const char *class_name, Buffer *message);
/* The same for the LinkageError of a loader constraint; adds where the two classes are. */
void throw_loader_disagreement(Thread *thread, Buffer *message, Class *first, Class *second);
