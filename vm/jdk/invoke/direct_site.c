#include "vm/jdk/invoke/direct_site.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "vm/jdk/native.h"

#define DEFINE_LEAF(slots)                                                                                   \
    static bool leaf_after_##slots(Thread *thread, const Value *arguments, Value *result)                    \
    {                                                                                                        \
        DirectSite *site = ARRAY_ELEMENTS(DirectSite *, arguments[slots].object)[0];                         \
        return site->leaf(thread, site, arguments, result);                                                  \
    }

DEFINE_LEAF(1)
DEFINE_LEAF(2)
DEFINE_LEAF(3)
DEFINE_LEAF(4)
DEFINE_LEAF(5)
DEFINE_LEAF(6)
DEFINE_LEAF(7)

/* By the number of slots before the appendix. Seven is enough for any VarHandle access that we do. */
static const LeafFunction leaves[] = {NULL,         leaf_after_1, leaf_after_2, leaf_after_3,
                                      leaf_after_4, leaf_after_5, leaf_after_6, leaf_after_7};

static const Symbol *with_appendix(const Symbol *descriptor)
{
    const char *result = descriptor_return_type(descriptor).text;
    Buffer text = {0};
    buffer_append(&text, descriptor->text, (size_t)(result - 1 - descriptor->text));
    buffer_printf(&text, "Ljava/lang/Object;)%s", result);
    const Symbol *symbol = symbol_intern(text.data, text.length);
    buffer_free(&text);
    return symbol;
}

static Method *new_method(Thread *thread, size_t size, const Symbol *descriptor, NativeFunction function,
                          LeafFunction leaf)
{
    Method *method = class_space_allocate(size);
    if (!method) {
        throw_out_of_memory(thread, "Metaspace");
        return NULL;
    }
    *method = (Method){
        .entry = runtime_hooks.untranslated_entry,
        .holder = core_classes.object,
        .name = SYMBOL("directSite"),
        .descriptor = descriptor,
        .vtable_index = DISPATCH_DIRECT,
        .flags = ACC_STATIC | ACC_NATIVE | ACC_SYNTHETIC,
        .argument_slots = (uint16_t)descriptor_argument_slots(descriptor),
        .return_type = descriptor_return_type(descriptor).text[0],
        .is_hidden = true,
        .native = function,
        .leaf = leaf,
    };
    return method;
}

void *direct_site_new(Thread *thread, size_t size, const Symbol *descriptor, NativeFunction function,
                      DirectLeaf leaf, LinkedCall *call)
{
    size_t slots = (size_t)descriptor_argument_slots(descriptor);
    LeafFunction entry = leaf && slots < COUNT_OF(leaves) ? leaves[slots] : NULL;
    Method *method =
        new_method(thread, size, entry ? with_appendix(descriptor) : descriptor, function, entry);
    *call = (LinkedCall){method, NULL};
    if (!method || !entry)
        return method;
    Object *box = heap_new_array(thread, class_primitive_array('J'), 1);
    if (!box)
        return NULL;
    DirectSite *site = (DirectSite *)method;
    site->leaf = leaf;
    ARRAY_ELEMENTS(DirectSite *, box)[0] = site;
    call->appendix = root_permanent(box);
    return site;
}

LEAF_NATIVE(give_appendix)
{
    return arguments[0];
}

bool direct_site_constant(Thread *thread, Object *constant, LinkedCall *call)
{
    call->appendix = root_permanent(constant);
    call->target = new_method(thread, sizeof(Method), SYMBOL("(Ljava/lang/Object;)Ljava/lang/Object;"),
                              give_appendix, give_appendix_leaf);
    return call->target;
}
