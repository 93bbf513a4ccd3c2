/* The VM's copy of the module graph, which java.lang.Module keeps up to date and access checks consult.
 * Package names have slashes. Functions that take a Thread check their arguments and may throw. */
#pragma once

#include "runtime/class.h"

void module_define(Thread *thread, Handle module, bool is_open, Handle version, Handle location,
                   Handle packages);
void module_set_boot_unnamed(Thread *thread, Handle module);
/* A null `to` means every unnamed module. */
void module_add_reads(Thread *thread, Handle from, Handle to);

typedef enum ExportKind { EXPORT_TO_MODULE, EXPORT_TO_ALL, EXPORT_TO_ALL_UNNAMED } ExportKind;
void module_add_exports(Thread *thread, Handle from, Handle package, ExportKind kind, Handle to);

const char *module_name(const Module *module);    /* NULL if unnamed */
const char *module_version(const Module *module); /* or NULL */

/* For the boot loader's packages that have a loaded class: where one comes from, or NULL; and all of them. */
const char *module_boot_package_location(const Symbol *package);
Object *module_boot_packages(Thread *thread);
