#include "vm/jdk/invoke/nestmate.h"

#include "classfile/support/checked_memory.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/handle.h"
#include "runtime/mirror.h"
#include "runtime/resolve.h"

ClassWriter *nestmate_begin(const Class *host, const char *suffix)
{
    char *name = checked_format("%s%s", host->name->text, suffix);
    ClassWriter *writer = class_writer_new(ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, "java/lang/Object");
    free(name);
    return writer;
}

Class *nestmate_finish(Thread *thread, Class *host, ClassWriter *writer)
{
    ClassDefinition definition = {
        .loader = host->loader, .source = class_external_name(host), .is_hidden = true, .is_trusted = true};
    uint8_t *bytes = class_writer_finish(writer, &definition.length);
    definition.bytes = bytes;
    definition.protection_domain = handle_new(thread, mirror_protection_domain(class_mirror(host)));
    definition.nest_host = class_nest_host(thread, host);
    Class *class = bytes && !thread->exception ? loader_define(thread, &definition) : NULL;
    free(bytes);
    return class && class_initialize(thread, class) ? class : NULL;
}
