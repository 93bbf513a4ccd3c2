/* The VM's side of java.lang.invoke.
 *
 * The library does most of the work itself. To link an invokedynamic instruction or a call of a method
 * handle, we call up into Java (bootstrap.h), which spins small adapter methods and hands back the first of
 * them as a MemberName (member_name.h).
 *
 * That is general, but slow to start and slow to interpret. So the sites that compilers emit all the time are
 * linked here instead, to code that behaves the same: lambdas, string concatenation, the methods of records,
 * switches over types, and VarHandle accesses. Each of these linkers takes only what it fully understands.
 * Anything else, and every site that is in error, goes to the library, which so remains the one source of
 * error messages. */
#pragma once

/* Registers the builtins, StackWalker's too, and fills in runtime_hooks. Before any class is loaded. */
void invoke_initialize(void);
