#include "runtime/builtin.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"

#include <string.h>

typedef ARRAY(const Builtin *) BuiltinTables;

static PointerMap tables_by_class_name;

void builtins_register(const char *class_name, const Builtin *table)
{
    const Symbol *name = symbol_of(class_name);
    BuiltinTables *tables = pointer_map_get(&tables_by_class_name, name);
    if (!tables) {
        tables = checked_calloc(1, sizeof *tables);
        pointer_map_put(&tables_by_class_name, name, tables);
    }
    ARRAY_PUSH(tables, table);
}

static void attach_to_method(Method *method, const Builtin *builtin)
{
    if (builtin->function)
        atomic_init(&method->native, builtin->function);
    if (builtin->leaf)
        method->leaf = builtin->leaf;
}

static void attach(Class *class, const Builtin *builtin)
{
    const Symbol *name = symbol_find(builtin->name, strlen(builtin->name));
    if (!name)
        return;
    if (builtin->descriptor) {
        Method *method = class_find_method(class, name, symbol_of(builtin->descriptor));
        if (method)
            attach_to_method(method, builtin);
        return;
    }
    for (uint32_t i = 0; i < class->method_count; i++)
        if (class->methods[i].name == name)
            attach_to_method(&class->methods[i], builtin);
}

void builtins_attach(Class *class)
{
    const BuiltinTables *tables = pointer_map_get(&tables_by_class_name, class->name);
    for (size_t i = 0; tables && i < tables->count; i++)
        for (const Builtin *builtin = tables->items[i]; builtin->name; builtin++)
            attach(class, builtin);
}
