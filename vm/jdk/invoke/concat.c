/* A site is a list of pieces, each a literal or an argument. Running it takes three passes: turn objects and
 * floating-point numbers into Strings, which is Java's work; measure; and copy into a String of that size. */
#include "vm/jdk/invoke/concat.h"

#include "classfile/descriptor.h"
#include "classfile/modified_utf8.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/call.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/java_string.h"
#include "vm/jdk/invoke/signature.h"
#include "vm/jdk/native.h"

#include <string.h>

enum {
    RECIPE_ARGUMENT = 1,
    RECIPE_CONSTANT = 2,
    MAX_ARGUMENT_SLOTS = 200, /* the library's limit */
    MAX_DIGITS = 20,          /* of a long, with its sign */
    CODER_UTF16 = 1,
};

typedef struct Piece {
    StringView literal;
    uint8_t slot;
    char type; /* the argument's, or 0 for a literal */
} Piece;

typedef ARRAY(Piece) Pieces;

typedef struct ConcatSite {
    DirectSite base;
    Pieces pieces;
} ConcatSite;

/* A piece's characters in one run: a String, which may move, or else `view`, which may point at the rest. */
typedef struct Text {
    Handle string;
    StringView view;
    uint16_t character;
    char digits[MAX_DIGITS];
} Text;

static StringView ascii_view(const char *text)
{
    return (StringView){text, strlen(text), true};
}

static void format_integer(Text *text, int64_t number)
{
    char *end = text->digits + MAX_DIGITS, *start = end;
    uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--start = (char)('0' + magnitude % 10);
    while (magnitude /= 10);
    if (number < 0)
        *--start = '-';
    text->view = (StringView){start, (size_t)(end - start), true};
}

static void format_character(Text *text, uint16_t character)
{
    text->character = character;
    text->digits[0] = (char)character;
    text->view = character > UINT8_MAX ? (StringView){&text->character, 1, false}
                                       : (StringView){text->digits, 1, true};
}

static void format_argument(Thread *thread, Text *text, char type, Value *argument)
{
    static LibraryMethod of_float = LIBRARY_METHOD("java/lang/String", "valueOf", "(F)Ljava/lang/String;");
    static LibraryMethod of_double = LIBRARY_METHOD("java/lang/String", "valueOf", "(D)Ljava/lang/String;");
    static LibraryMethod of_object =
        LIBRARY_METHOD("java/lang/StringConcatHelper", "stringOf", "(Ljava/lang/Object;)Ljava/lang/String;");
    Value value = *argument;
    if (type == 'L' && value.object && object_class(value.object) != core_classes.string) {
        Value unboxed;
        char boxed_type = value_unbox(value.object, &unboxed);
        if (!boxed_type) {
            text->string = handle_new(thread, library_call(thread, &of_object, &argument->object).object);
            return;
        }
        type = boxed_type;
        value = unboxed;
    }
    switch (type) {
    case 'L':
        if (value.object)
            text->string = &argument->object;
        else
            text->view = ascii_view("null");
        break;
    case 'F': text->string = handle_new(thread, library_call(thread, &of_float, value.f).object); break;
    case 'D': text->string = handle_new(thread, library_call(thread, &of_double, value.d).object); break;
    case 'Z': text->view = ascii_view(value.i ? "true" : "false"); break;
    case 'C': format_character(text, (uint16_t)value.i); break;
    case 'J': format_integer(text, value.j); break;
    default: format_integer(text, value.i); break;
    }
}

static StringView view_of(const Text *text)
{
    return text->string ? string_view(*text->string) : text->view;
}

/* Returns the end of the copy. */
static uint8_t *copy_view(uint8_t *to, StringView view, bool to_latin1)
{
    size_t bytes = view.length << !to_latin1;
    if (view.is_latin1 == to_latin1) {
        memcpy(to, view.data, bytes);
    } else {
        for (size_t i = 0; i < view.length; i++)
            ((uint16_t *)to)[i] = ((const uint8_t *)view.data)[i];
    }
    return to + bytes;
}

static Object *join(Thread *thread, const Text *texts, size_t count)
{
    static LibraryField value_field = LIBRARY_FIELD("java/lang/String", "value");
    static LibraryField coder_field = LIBRARY_FIELD("java/lang/String", "coder");
    size_t length = 0;
    bool is_latin1 = true;
    for (size_t i = 0; i < count; i++) {
        StringView view = view_of(&texts[i]);
        length += view.length;
        is_latin1 &= view.is_latin1;
    }
    size_t bytes = length << !is_latin1;
    if (bytes > INT32_MAX) {
        throw_new(thread, JAVA_LANG("OutOfMemoryError"), "Overflow: String length out of range");
        return NULL;
    }
    Handle characters =
        handle_new(thread, heap_new_array(thread, class_primitive_array('B'), (int32_t)bytes));
    Object *string = *characters ? heap_new_object(thread, core_classes.string) : NULL;
    if (!string)
        return NULL;
    uint8_t *cursor = ARRAY_ELEMENTS(uint8_t, *characters);
    for (size_t i = 0; i < count; i++)
        cursor = copy_view(cursor, view_of(&texts[i]), is_latin1);
    if (!is_latin1)
        LIBRARY_VALUE(int8_t, string, &coder_field) = CODER_UTF16;
    library_set(string, &value_field, *characters);
    return string;
}

NATIVE(concatenate)
{
    const ConcatSite *site = direct_site_current(thread);
    size_t count = site->pieces.count;
    Text texts[count + 1];
    for (size_t i = 0; i < count; i++) {
        const Piece *piece = &site->pieces.items[i];
        texts[i].string = NULL;
        texts[i].view = piece->literal;
        if (piece->type)
            format_argument(thread, &texts[i], piece->type, &arguments[piece->slot]);
        if (thread->exception)
            return NO_VALUE;
    }
    return object_value(join(thread, texts, count));
}

/* Makes a piece of the modified UTF-8 that has gathered in `pending`, and empties that. */
static void add_literal(Pieces *pieces, Buffer *pending)
{
    if (pending->length == 0)
        return;
    StringView view;
    view.length = modified_utf8_count_units(pending->data, pending->length, &view.is_latin1);
    void *units = checked_malloc(view.length << !view.is_latin1);
    if (view.is_latin1)
        modified_utf8_to_latin1(pending->data, pending->length, units);
    else
        modified_utf8_to_utf16(pending->data, pending->length, units);
    view.data = units;
    ARRAY_PUSH(pieces, (Piece){.literal = view});
    buffer_truncate(pending, 0);
}

/* Whether the recipe asks for just the arguments and constants that there are, all the latter Strings. */
static bool recipe_fits(const DynamicSite *site, const Symbol *recipe)
{
    int arguments = 0;
    size_t constants = 1;
    for (const char *next = recipe->text; *next; next++) {
        arguments += *next == RECIPE_ARGUMENT;
        if (*next == RECIPE_CONSTANT && !dynamic_site_argument(site, constants++, CONSTANT_STRING))
            return false;
    }
    return arguments == descriptor_argument_count(site->descriptor) && constants == site->arguments.count;
}

static Pieces parse_recipe(const DynamicSite *site, const Symbol *recipe)
{
    Pieces pieces = {0};
    Buffer pending = {0};
    const char *cursor = site->descriptor->text + 1;
    size_t constants = 1;
    uint8_t slot = 0;
    for (const char *next = recipe->text; *next; next++) {
        if (*next == RECIPE_ARGUMENT) {
            DescriptorType type;
            descriptor_next_argument(&cursor, &type);
            add_literal(&pieces, &pending);
            ARRAY_PUSH(&pieces, (Piece){.slot = slot, .type = type.kind});
            slot += descriptor_kind_slots(type.kind);
        } else if (*next == RECIPE_CONSTANT) {
            uint16_t index = index_list_at(site->arguments, constants++);
            buffer_append_text(&pending, constant_string(site->file, index)->text);
        } else {
            buffer_append_char(&pending, *next);
        }
    }
    add_literal(&pieces, &pending);
    buffer_free(&pending);
    return pieces;
}

bool concat_link(Thread *thread, const DynamicSite *site, LinkedCall *call)
{
    uint16_t recipe_index = dynamic_site_argument(site, 0, CONSTANT_STRING);
    if (!recipe_index || descriptor_argument_slots(site->descriptor) > MAX_ARGUMENT_SLOTS)
        return false;
    const Symbol *recipe = constant_string(site->file, recipe_index);
    Signature signature;
    if (!recipe_fits(site, recipe) || !signature_load(thread, site->host, site->descriptor, &signature) ||
        signature.result != core_classes.string)
        return false;
    ConcatSite *concat = direct_site_new(thread, sizeof *concat, site->descriptor, concatenate, NULL, call);
    if (concat)
        concat->pieces = parse_recipe(site, recipe);
    return concat;
}
