/* java.lang.invoke.MemberName: the library's symbolic reference to a method or field. Resolving one stores
 * the Method or Field in its injected field `vmtarget`, where the interpreter's linkTo* instructions read it.
 */
#pragma once

#include "classfile/constant_pool.h"
#include "runtime/library.h"

/* Registers the natives of MethodHandleNatives. */
void member_name_register(void);

/* Gives a name or type field its text as a String, unless it has a value. May collect; false when thrown. */
bool member_name_fill_text(Thread *thread, Handle object, LibraryField *field, const Symbol *text);

/* The rest never collect. */

/* The instruction that a method handle of that kind stands for. */
uint8_t member_name_bytecode(MethodHandleKind kind);

/* The method's modifiers and traits, as the low 24 bits of MemberName.flags have them. */
int32_t member_name_method_flags(const Method *method);

/* Makes it stand for the method. Its name and type are filled in when Java asks for them. */
void member_name_set_method(Object *member_name, Method *method);
Method *member_name_method(const Object *member_name);
