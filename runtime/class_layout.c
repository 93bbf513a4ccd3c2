#include "runtime/class_layout.h"

#include "classfile/attributes.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/loader.h"

#include <string.h>

/* The values of -XX:FieldsAllocationStyle. */
enum { REFERENCES_FIRST, REFERENCES_LAST, REFERENCES_TOGETHER };

/* Two cache lines, since processors fetch them in pairs. */
enum { CONTENDED_PADDING_BYTES = 128 };

typedef enum Group { GROUP_8, GROUP_4, GROUP_2, GROUP_1, GROUP_REFERENCES, GROUP_COUNT } Group;

/* Where the next field of one group goes: into the gap while it has a place there. */
typedef struct GroupPlan {
    uint32_t count, offset;
    uint32_t gap_count, gap_offset;
} GroupPlan;

/* What the VM keeps in the library's objects. A release that declares such a field keeps its own. */
static const struct {
    const char *class_name, *name, *descriptor;
} injected_fields[] = {
    {"java/lang/Class", "vmclass", "J"},
    {"java/lang/Class", "protectionDomain", "Ljava/security/ProtectionDomain;"},
    {"java/lang/Class", "signers", "[Ljava/lang/Object;"},
    {"java/lang/ClassLoader", "vmloader", "J"},
    {"java/lang/Module", "vmmodule", "J"},
    {"java/lang/invoke/MemberName", "vmtarget", "J"},
    {"java/lang/invoke/ResolvedMethodName", "vmtarget", "J"},
};

/* JDK 8 knew these classes' offsets by heart, and so kept the layout of older releases for them. */
static const char *const old_style_classes[] = {
    "AssertionStatusDirectives",
    "Boolean",
    "Byte",
    "Character",
    "Class",
    "ClassLoader",
    "Double",
    "Float",
    "Integer",
    "Long",
    "Short",
    "StackTraceElement",
    "String",
    "Throwable",
    "ref/Reference",
    "ref/SoftReference",
};

static const char JAVA_LANG_PREFIX[] = "java/lang/";

static bool is_in_java_lang(const Class *class)
{
    return class->loader == boot_loader && symbol_starts_with(class->name, JAVA_LANG_PREFIX);
}

static bool has_old_style(const Class *class)
{
    if (!is_in_java_lang(class))
        return false;
    for (size_t i = 0; i < COUNT_OF(old_style_classes); i++)
        if (strcmp(class->name->text + strlen(JAVA_LANG_PREFIX), old_style_classes[i]) == 0)
            return true;
    return false;
}

static uint32_t align_up(uint32_t offset, size_t alignment)
{
    return (uint32_t)((offset + alignment - 1) & ~(alignment - 1));
}

static Group group_of(const Field *field)
{
    switch (field->type) {
    case 'J':
    case 'D': return GROUP_8;
    case 'I':
    case 'F': return GROUP_4;
    case 'S':
    case 'C': return GROUP_2;
    case 'B':
    case 'Z': return GROUP_1;
    default: return GROUP_REFERENCES;
    }
}

static uint32_t group_bytes(Group group)
{
    return group == GROUP_REFERENCES ? (uint32_t)object_layout.reference_size : 8U >> group;
}

static uint32_t all_field_count(const Class *class)
{
    return class->field_count + class->injected_field_count;
}

static void inject_fields(Class *class)
{
    for (size_t i = 0; i < COUNT_OF(injected_fields); i++) {
        if (!symbol_equals(class->name, injected_fields[i].class_name))
            continue;
        const Symbol *name = symbol_of(injected_fields[i].name);
        if (class_find_field(class, name, NULL))
            continue;
        const Symbol *descriptor = symbol_of(injected_fields[i].descriptor);
        class->fields = checked_realloc(class->fields, (all_field_count(class) + 1) * sizeof(Field));
        class->fields[all_field_count(class)] = (Field){.holder = class,
                                                        .name = name,
                                                        .descriptor = descriptor,
                                                        .flags = ACC_PRIVATE,
                                                        .type = descriptor->text[0]};
        class->injected_field_count++;
    }
}

static void make_fields(Class *class)
{
    class->field_count = class->file->field_count;
    class->fields = checked_malloc(class->field_count * sizeof(Field));
    for (uint32_t i = 0; i < class->field_count; i++) {
        const FieldInfo *info = &class->file->fields[i];
        class->fields[i] = (Field){.holder = class,
                                   .info = info,
                                   .name = info->name,
                                   .descriptor = info->descriptor,
                                   .flags = info->access_flags,
                                   .type = info->descriptor->text[0]};
    }
    if (is_in_java_lang(class))
        inject_fields(class);
}

static bool is_contended(const Class *class, AttributeList attributes)
{
    return attribute_vm_annotations(class->file, attributes) & VM_ANNOTATION_CONTENDED;
}

static bool is_static(const Field *field)
{
    return field->flags & ACC_STATIC;
}

static bool is_ordinary(const Field *field)
{
    return !is_static(field) && !(field->info && is_contended(field->holder, field->info->attributes));
}

static void count_fields(const Class *class, bool (*takes_part)(const Field *), GroupPlan *plans)
{
    for (uint32_t i = 0; i < all_field_count(class); i++)
        if (takes_part(&class->fields[i]))
            plans[group_of(&class->fields[i])].count++;
}

static void place_fields(Class *class, bool (*takes_part)(const Field *), GroupPlan *plans)
{
    for (uint32_t i = 0; i < all_field_count(class); i++) {
        Field *field = &class->fields[i];
        if (!takes_part(field))
            continue;
        GroupPlan *plan = &plans[group_of(field)];
        uint32_t *next = &plan->offset;
        if (plan->gap_count > 0) {
            plan->gap_count--;
            next = &plan->gap_offset;
        }
        field->offset = *next;
        *next += group_bytes(group_of(field));
    }
}

/* Gives the groups `first` to `last` their room from `offset` on, and returns where that ends. */
static uint32_t plan_groups(GroupPlan *plans, Group first, Group last, uint32_t offset)
{
    for (Group group = first; group <= last; group++) {
        if (plans[group].count > 0)
            offset = align_up(offset, group_bytes(group));
        plans[group].offset = offset;
        offset += plans[group].count * group_bytes(group);
    }
    return offset;
}

/* Moves fields of the groups up to `last` into the gap between `offset` and the 8-byte fields. */
static void plan_gap(GroupPlan *plans, Group last, uint32_t offset)
{
    uint32_t end = align_up(offset, group_bytes(GROUP_8));
    for (Group group = GROUP_4; group <= last; group++) {
        GroupPlan *plan = &plans[group];
        plan->gap_offset = offset;
        for (; plan->count > 0 && offset + group_bytes(group) <= end; offset += group_bytes(group)) {
            plan->count--;
            plan->gap_count++;
        }
    }
}

static bool super_ends_in_reference(const Class *super, uint32_t start)
{
    return super && super->reference_count > 0 &&
           super->reference_offsets[super->reference_count - 1] + object_layout.reference_size == start;
}

static uint32_t place_ordinary_fields(Class *class, LayoutStyle style, uint32_t offset)
{
    GroupPlan plans[GROUP_COUNT] = {0};
    count_fields(class, is_ordinary, plans);
    bool references_first =
        style.allocation_style == REFERENCES_FIRST ||
        (style.allocation_style == REFERENCES_TOGETHER && super_ends_in_reference(class->super, offset));
    if (references_first)
        offset = plan_groups(plans, GROUP_REFERENCES, GROUP_REFERENCES, offset);
    Group last = references_first ? GROUP_1 : GROUP_REFERENCES;
    if (style.fills_gap && plans[GROUP_8].count > 0)
        plan_gap(plans, last, offset);
    offset = plan_groups(plans, GROUP_8, last, offset);
    place_fields(class, is_ordinary, plans);
    return offset;
}

/* The JDK's @Contended fields come last, with padding on both sides. No class of it has two such groups. */
static uint32_t place_contended_fields(Class *class, uint32_t start)
{
    uint32_t offset = start + CONTENDED_PADDING_BYTES;
    for (uint32_t i = 0; i < class->field_count; i++) {
        Field *field = &class->fields[i];
        if (is_static(field) || field->offset != 0)
            continue;
        field->offset = align_up(offset, group_bytes(group_of(field)));
        offset = field->offset + group_bytes(group_of(field));
    }
    return offset == start + CONTENDED_PADDING_BYTES ? start : offset + CONTENDED_PADDING_BYTES;
}

static bool is_strong_reference(const Field *field)
{
    if (is_static(field) || group_of(field) != GROUP_REFERENCES)
        return false;
    return field->name != SYMBOL("referent") || field->holder->name != SYMBOL("java/lang/ref/Reference");
}

static void list_references(Class *class)
{
    if (class->super) {
        class->reference_count = class->super->reference_count;
        class->reference_offsets = class->super->reference_offsets;
    }
    uint32_t own_count = 0;
    for (uint32_t i = 0; i < all_field_count(class); i++)
        own_count += is_strong_reference(&class->fields[i]);
    if (own_count == 0)
        return;
    uint32_t *offsets = checked_malloc((class->reference_count + own_count) * sizeof *offsets);
    if (class->reference_count > 0)
        memcpy(offsets, class->reference_offsets, class->reference_count * sizeof *offsets);
    for (uint32_t i = 0; i < all_field_count(class); i++)
        if (is_strong_reference(&class->fields[i]))
            offsets[class->reference_count++] = class->fields[i].offset;
    class->reference_offsets = offsets;
}

void class_layout_instance(Class *class, LayoutStyle style)
{
    make_fields(class);
    if (has_old_style(class))
        style = (LayoutStyle){.fills_gap = false, .allocation_style = REFERENCES_FIRST};
    uint32_t padding = is_contended(class, class->file->attributes) ? CONTENDED_PADDING_BYTES : 0;
    uint32_t start = class->super ? class->super->fields_end : (uint32_t)object_layout.fields_offset;
    uint32_t end =
        place_contended_fields(class, place_ordinary_fields(class, style, start + padding)) + padding;
    class->fields_end = align_up(end, object_layout.reference_size);
    class->instance_size = align_up(end, OBJECT_ALIGNMENT);
    list_references(class);
}

void class_layout_statics(Class *class, uint32_t start)
{
    GroupPlan plans[GROUP_COUNT] = {0};
    count_fields(class, is_static, plans);
    class->static_reference_offset = start;
    class->static_reference_count = plans[GROUP_REFERENCES].count;
    uint32_t end =
        plan_groups(plans, GROUP_8, GROUP_1, plan_groups(plans, GROUP_REFERENCES, GROUP_REFERENCES, start));
    class->mirror_size = align_up(end, OBJECT_ALIGNMENT);
    place_fields(class, is_static, plans);
}
