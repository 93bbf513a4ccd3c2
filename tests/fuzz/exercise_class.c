#include "tests/fuzz/exercise_class.h"

#include "classfile/bytecode.h"
#include "classfile/code.h"
#include "classfile/descriptor.h"
#include "classfile/disassembler.h"
#include "classfile/null_message.h"
#include "classfile/support/fatal.h"
#include "interp/translate.h"
#include "tests/unit/classfile/class_library.h"

/* Each message analyses the whole method, so asking at every instruction would be quadratic. */
enum { MESSAGES_PER_METHOD = 8 };

static void read_class(const ClassFile *file, uint16_t index)
{
    if (index)
        constant_class_name(file, index);
}

static void read_classes(const ClassFile *file, IndexList list)
{
    for (size_t i = 0; i < list.count; i++)
        constant_class_name(file, index_list_at(list, i));
}

static void read_declaration(const ClassFile *file, AttributeList attributes)
{
    attribute_signature(file, attributes);
    attribute_vm_annotations(file, attributes);
}

static void read_class_attributes(const ClassFile *file)
{
    read_declaration(file, file->attributes);
    class_file_source_file(file);
    read_class(file, class_file_nest_host(file));
    read_class(file, class_file_enclosing_method(file).class_index);
    read_classes(file, class_file_nest_members(file));
    read_classes(file, class_file_permitted_subclasses(file));
    for (size_t i = 0; i < class_file_inner_class_count(file); i++)
        read_class(file, class_file_inner_class(file, i).outer_class_index);
    for (int i = 0; i < class_file_record_component_count(file); i++)
        read_declaration(file, class_file_record_component(file, i).attributes);
    for (size_t i = 0; i < file->bootstrap_method_count; i++)
        constant_member(file,
                        constant_method_handle(file, class_file_bootstrap_method(file, i).method_handle_index)
                            .member_index);
    for (size_t i = 0; i < file->field_count; i++)
        read_declaration(file, file->fields[i].attributes);
}

static void read_method(const ClassFile *file, const MethodInfo *method)
{
    read_declaration(file, method->attributes);
    read_classes(file, method_info_exceptions(file, method));
    for (int i = 0; i < method_info_parameter_count(file, method); i++)
        method_info_parameter(file, method, i);
    code_line_at(file, &method->code, method->code.length / 2);

    Buffer text = {0};
    descriptor_print_method(&text, file->name, method->name, method->descriptor);
    for (uint32_t bci = 0, length = 1; length > 0; bci += length) {
        buffer_truncate(&text, 0);
        length = disassemble_instruction(&text, file, &method->code, bci);
    }
    buffer_free(&text);
}

static bool has_subroutines(const Code *code)
{
    for (uint32_t bci = 0; bci < code->length; bci += bytecode_length(code->bytes, bci))
        if (bytecode_is_jsr(code->bytes, bci))
            return true;
    return false;
}

/* The translator may refuse a huge frame, or the code after a jsr that never returns, but nothing else. */
static void translate_method(const ClassFile *file, const MethodInfo *method, TranslateOptions options)
{
    const Code *code = &method->code;
    const char *problem;
    Translation *translation = translate(file, method, options, &problem);
    if (translation)
        translation_free(translation);
    else if (code->max_locals + code->max_stack < INT16_MAX && !has_subroutines(code))
        fatal("a verified method cannot be translated: %s", problem);
}

static void use_verified_method(const ClassFile *file, const MethodInfo *method)
{
    translate_method(file, method, (TranslateOptions){0});
    translate_method(file, method,
                     (TranslateOptions){.trace = true, .watch_fields = true, .watch_arrays = true});
    int messages = 0;
    for (uint32_t bci = 0; bci < method->code.length && messages < MESSAGES_PER_METHOD;
         bci += bytecode_length(method->code.bytes, bci)) {
        char *message = null_message(file, method, bci);
        messages += message != NULL;
        free(message);
    }
}

void exercise_class(const uint8_t *bytes, size_t length)
{
    ParseError error;
    ClassFile *file = parse_untrusted(bytes, length, &error);
    if (!file)
        return;
    read_class_attributes(file);
    char *message;
    bool is_verified = class_library_verify(file, &message) == VERIFY_OK;
    free(message);
    for (size_t i = 0; i < file->method_count; i++) {
        read_method(file, &file->methods[i]);
        if (is_verified && file->methods[i].code.bytes)
            use_verified_method(file, &file->methods[i]);
    }
    class_file_free(file);
}
