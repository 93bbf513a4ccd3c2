/* The site takes a value and the position to start from, which is not 0 after a guard has failed. It gives
 * the position of the first label that matches: -1 for null, and the number of labels for none. */
#include "vm/jdk/invoke/type_switch.h"

#include "runtime/resolve.h"
#include "vm/jdk/invoke/signature.h"
#include "vm/jdk/native.h"

typedef struct SwitchSite {
    DirectSite base;
    int32_t count;
    Class *labels[];
} SwitchSite;

static bool choose_leaf(Thread *thread, DirectSite *base, const Value *arguments, Value *result)
{
    (void)thread;
    const SwitchSite *site = (SwitchSite *)base;
    const Object *value = arguments[0].object;
    int32_t position = arguments[1].i;
    if (position < 0 || position > site->count)
        return false;
    while (value && position < site->count && !class_is_subtype(object_class(value), site->labels[position]))
        position++;
    *result = int_value(value ? position : -1);
    return true;
}

NATIVE(choose)
{
    SwitchSite *site = direct_site_current(thread);
    Value result = NO_VALUE;
    if (!choose_leaf(thread, &site->base, arguments, &result))
        throw_new(thread, JAVA_LANG("IndexOutOfBoundsException"), "Index %d out of bounds for length %d",
                  arguments[1].i, site->count + 1);
    return result;
}

static Class *label_at(Thread *thread, const DynamicSite *site, size_t position)
{
    uint16_t index = dynamic_site_argument(site, position, CONSTANT_CLASS);
    return index ? resolve_class(thread, site->host, index) : NULL;
}

bool type_switch_link(Thread *thread, const DynamicSite *site, LinkedCall *call)
{
    Signature signature;
    if (!signature_load(thread, site->host, site->descriptor, &signature) || signature.count != 2 ||
        signature.parameters[0]->kind == CLASS_PRIMITIVE || signature.parameters[1]->type != 'I' ||
        signature.result->type != 'I')
        return false;
    uint16_t count = site->arguments.count;
    for (size_t i = 0; i < count; i++) {
        if (!label_at(thread, site, i))
            return false;
    }
    size_t size = sizeof(SwitchSite) + count * sizeof(Class *);
    SwitchSite *made = direct_site_new(thread, size, site->descriptor, choose, choose_leaf, call);
    if (!made)
        return false;
    made->count = count;
    for (size_t i = 0; i < count; i++)
        made->labels[i] = label_at(thread, site, i);
    return true;
}
