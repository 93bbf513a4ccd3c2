/* Call sites that run as C functions.
 *
 * A DirectSite is a made-up, hidden, native method, followed by whatever its linker wants to remember. A leaf
 * sees nothing but its arguments, so the site's address travels with them, boxed, as the appendix. */
#pragma once

#include "classfile/constant_pool.h"
#include "runtime/class.h"
#include "runtime/hooks.h"
#include "runtime/thread.h"

/* An invokedynamic instruction, as its linker is shown it.
 *
 * A linker returns true when it has filled in the LinkedCall. False leaves the site to the library, unless
 * an exception other than a LinkageError is pending. */
typedef struct DynamicSite {
    Method *user;
    Class *host;
    const ClassFile *file;
    const Symbol *name;
    const Symbol *descriptor;
    IndexList arguments; /* the static ones */
} DynamicSite;

/* The index of a static argument that has this tag. 0 if it has another, or is not there. */
static inline uint16_t dynamic_site_argument(const DynamicSite *site, size_t position, ConstantTag tag)
{
    uint16_t index = position < site->arguments.count ? index_list_at(site->arguments, position) : 0;
    return constant_tag(site->file, index) == tag ? index : 0;
}

typedef struct DirectSite DirectSite;

/* As a LeafFunction. */
typedef bool (*DirectLeaf)(Thread *thread, DirectSite *site, const Value *arguments, Value *result);

struct DirectSite {
    Method method;
    DirectLeaf leaf;
};

/* Makes a site of `size` bytes, zeroed past the DirectSite at its start, and links `call` to it. `leaf` may
 * be NULL. May collect; NULL when thrown. */
void *direct_site_new(Thread *thread, size_t size, const Symbol *descriptor, NativeFunction function,
                      DirectLeaf leaf, LinkedCall *call);

/* For `function`: the site that it is running for. */
static inline void *direct_site_current(const Thread *thread)
{
    return thread->frame->method;
}

/* Links `call`, which has no arguments, to give the same object each time. May collect; false when thrown. */
bool direct_site_constant(Thread *thread, Object *constant, LinkedCall *call);
