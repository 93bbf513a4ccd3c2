/* The VM's copy of the module graph, which java.lang.Module keeps up to date and access checks consult.
 * A package's Symbol has slashes. Functions that take a Thread check their arguments and may throw. */
#pragma once

#include "runtime/class.h"

void module_define(Thread *thread, Handle module, bool is_open, Handle version, Handle location,
                   Handle packages);
void module_set_boot_unnamed(Thread *thread, Handle module);
/* A null `to` means every unnamed module. */
void module_add_reads(Thread *thread, Handle from, Handle to);

typedef enum ExportKind { EXPORT_TO_MODULE, EXPORT_TO_ALL, EXPORT_TO_ALL_UNNAMED } ExportKind;
void module_add_exports(Thread *thread, Handle from, Handle package, ExportKind kind, Handle to);

/* The rest never collect, but for module_boot_packages(). */

/* Sets the package and module of a class that has its name and loader. */
void module_place_class(Class *class);
/* Sets Class.module in a new mirror; early in boot, as soon as there is a Module object to set it to. */
void module_adopt_mirror(Class *class);

bool module_can_read(const Module *from, const Module *to);
bool module_exports(const Package *package, const Module *to);
const Symbol *module_package_name(const Package *package); /* empty for the unnamed package */

/* The named module in which the boot loader must look for that class, or NULL. */
const Module *module_for_boot_class(const Symbol *class_name);
/* Notes where the first class of one of the boot loader's packages came from. The text is kept. */
void module_note_boot_source(Package *package, const char *source);

Handle module_object(const Module *module);
const char *module_location(const Module *module); /* a URL, or NULL */
const char *module_name(const Module *module);     /* NULL if unnamed */
const char *module_version(const Module *module);  /* or NULL */

/* For the boot loader's packages that have a loaded class: where one comes from, or NULL; and all of them. */
const char *module_boot_package_location(const Symbol *package);
Object *module_boot_packages(Thread *thread);
