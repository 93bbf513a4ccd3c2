/* The end of the VM, for a broken invariant. Bad input never comes here: it gets an error of its own. */
#pragma once

/* Prints "syncvm: fatal error: " and the sentence on standard error, then aborts. */
_Noreturn void fatal(const char *format, ...) __attribute__((format(printf, 1, 2), cold));
