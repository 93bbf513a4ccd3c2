/* From names in a constant pool to classes, members and values (JVMS 5.4.3 to 5.4.6), with access checks.
 *
 * Resolution loads classes but never initializes one. Each entry has one outcome, which racing threads agree
 * on; a LinkageError is an outcome too. All of these may collect, and return NULL when they have thrown. */
#pragma once

#include "runtime/frame.h"
#include "runtime/method_select.h"

Class *resolve_class(Thread *thread, Class *from, uint16_t index);

/* `bytecode` is the instruction that uses the member, and decides the checks: static or not, a final field
 * written outside its initializer, class or interface. For invokespecial the result is the method to run; a
 * signature-polymorphic call gives what resolve_polymorphic_method() gives. */
Field *resolve_field(Thread *thread, Method *user, uint16_t index, uint8_t bytecode);
Method *resolve_method(Thread *thread, Method *user, uint16_t index, uint8_t bytecode);

/* The method that the caller's invokevirtual named, where `frame` runs one that overrides it; else the
 * frame's own. That call is resolved already, so this never collects. */
Method *resolve_method_as_called(Thread *thread, const Frame *frame);

/* Members by name, for method handles and JNI. A NULL `from` skips the access checks, and for a field
 * `nop` skips those of the instruction. */
Field *resolve_field_named(Thread *thread, Class *from, Class *class, const Symbol *name,
                           const Symbol *descriptor, uint8_t bytecode);
Method *resolve_method_named(Thread *thread, Class *from, Class *class, const Symbol *name,
                             const Symbol *descriptor, uint8_t bytecode);

/* For invokeBasic and linkTo*: the one Method with that operation and descriptor. For invoke, invokeExact and
 * VarHandle's access modes: the declared native, whose calls runtime_hooks.link_call() must link. */
Method *resolve_polymorphic_method(Thread *thread, Method *declared, const Symbol *descriptor);
bool method_is_signature_polymorphic(const Method *method);
bool class_has_polymorphic_methods(const Class *class);

/* What ldc pushes for an entry that is not a number: a String, Class, MethodType, MethodHandle, or a dynamic
 * constant (boxed if primitive, and perhaps null). The handle is permanent. */
Handle resolve_constant(Thread *thread, Class *from, uint16_t index);

/* Throws a LinkageError like the one with which an earlier attempt to resolve something failed. */
void resolve_repeat_failure(Thread *thread, Handle error);

Class *class_nest_host(Thread *thread, Class *class); /* never throws a LinkageError */
