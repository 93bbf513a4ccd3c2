#include "classfile/verify/effects.h"

#include "classfile/bytecode.h"
#include "classfile/verify/frame.h"
#include "classfile/verify/member_effects.h"
#include "classfile/verify/subtyping.h"

#include <string.h>

/* Most instructions just pop and push fixed types, given here by descriptor characters.
 * L is any object that has been initialised, and R any reference at all. */
typedef struct SimpleEffect {
    char pops[3]; /* from the top down */
    char pushes;
} SimpleEffect;

#define ARITHMETIC(NAME)                                                                                     \
    [BYTECODE_I##NAME] = {"II", 'I'}, [BYTECODE_L##NAME] = {"JJ", 'J'}, [BYTECODE_F##NAME] = {"FF", 'F'},    \
    [BYTECODE_D##NAME] = {"DD", 'D'}
#define BITWISE(NAME) [BYTECODE_I##NAME] = {"II", 'I'}, [BYTECODE_L##NAME] = {"JJ", 'J'}
#define SHIFT(NAME) [BYTECODE_I##NAME] = {"II", 'I'}, [BYTECODE_L##NAME] = {"IJ", 'J'}

static const SimpleEffect simple_effects[BYTECODE_COUNT] = {
    [BYTECODE_ICONST_M1... BYTECODE_ICONST_5] = {"", 'I'},
    [BYTECODE_LCONST_0... BYTECODE_LCONST_1] = {"", 'J'},
    [BYTECODE_FCONST_0... BYTECODE_FCONST_2] = {"", 'F'},
    [BYTECODE_DCONST_0... BYTECODE_DCONST_1] = {"", 'D'},
    [BYTECODE_BIPUSH... BYTECODE_SIPUSH] = {"", 'I'},
    ARITHMETIC(ADD),
    ARITHMETIC(SUB),
    ARITHMETIC(MUL),
    ARITHMETIC(DIV),
    ARITHMETIC(REM),
    BITWISE(AND),
    BITWISE(OR),
    BITWISE(XOR),
    SHIFT(SHL),
    SHIFT(SHR),
    SHIFT(USHR),
    [BYTECODE_INEG] = {"I", 'I'},
    [BYTECODE_LNEG] = {"J", 'J'},
    [BYTECODE_FNEG] = {"F", 'F'},
    [BYTECODE_DNEG] = {"D", 'D'},
    [BYTECODE_I2L] = {"I", 'J'},
    [BYTECODE_I2F] = {"I", 'F'},
    [BYTECODE_I2D] = {"I", 'D'},
    [BYTECODE_L2I] = {"J", 'I'},
    [BYTECODE_L2F] = {"J", 'F'},
    [BYTECODE_L2D] = {"J", 'D'},
    [BYTECODE_F2I] = {"F", 'I'},
    [BYTECODE_F2L] = {"F", 'J'},
    [BYTECODE_F2D] = {"F", 'D'},
    [BYTECODE_D2I] = {"D", 'I'},
    [BYTECODE_D2L] = {"D", 'J'},
    [BYTECODE_D2F] = {"D", 'F'},
    [BYTECODE_I2B... BYTECODE_I2S] = {"I", 'I'},
    [BYTECODE_LCMP] = {"JJ", 'I'},
    [BYTECODE_FCMPL... BYTECODE_FCMPG] = {"FF", 'I'},
    [BYTECODE_DCMPL... BYTECODE_DCMPG] = {"DD", 'I'},
    [BYTECODE_IFEQ... BYTECODE_IFLE] = {"I", 0},
    [BYTECODE_IF_ICMPEQ... BYTECODE_IF_ICMPLE] = {"II", 0},
    [BYTECODE_IF_ACMPEQ... BYTECODE_IF_ACMPNE] = {"RR", 0},
    [BYTECODE_IFNULL... BYTECODE_IFNONNULL] = {"R", 0},
    [BYTECODE_TABLESWITCH... BYTECODE_LOOKUPSWITCH] = {"I", 0},
    [BYTECODE_MONITORENTER... BYTECODE_MONITOREXIT] = {"R", 0},
    [BYTECODE_INSTANCEOF] = {"L", 'I'},
};

/* The order in which typed instructions are numbered: iaload, laload, ... saload. */
static const char typed_kinds[] = "IJFDLBCS";

static void apply_simple(Verifier *verifier, const SimpleEffect *effect)
{
    for (const char *kind = effect->pops; *kind; kind++) {
        if (*kind == 'R')
            frame_pop_reference(verifier);
        else
            frame_pop(verifier, type_of_kind(*kind));
    }
    if (effect->pushes)
        frame_push(verifier, type_of_kind(effect->pushes));
}

static Type read_local(Verifier *verifier, uint16_t slot, char kind)
{
    const Type *local = &verifier->frame.locals[slot];
    Type expected = type_of_kind(kind);
    if (kind == 'L' ? !type_is_reference(*local) : *local != expected)
        verifier_reject_type(verifier, "Bad local variable type", *local, expected);
    else if (type_is_wide(expected) && local[1] != TYPE_SECOND_HALF)
        verifier_reject_type(verifier, "Bad local variable type", local[1], TYPE_SECOND_HALF);
    return *local;
}

static void store_local(Verifier *verifier, uint16_t slot, char kind)
{
    Type top = frame_peek(verifier, 0);
    bool suits_astore = type_is_reference(top) || type_has_kind(top, TYPE_RETURN_ADDRESS);
    Type value = frame_pop(verifier, kind == 'L' && suits_astore ? top : type_of_kind(kind));
    if (!verifier_failed(verifier))
        frame_set_local(verifier, slot, value);
}

static void access_local(Verifier *verifier, LocalAccess local)
{
    if (local.opcode == BYTECODE_IINC)
        read_local(verifier, local.slot, 'I');
    else if (bytecode_local_is_store(local))
        store_local(verifier, local.slot, typed_kinds[local.opcode - BYTECODE_ISTORE]);
    else
        frame_push(verifier, read_local(verifier, local.slot, typed_kinds[local.opcode - BYTECODE_ILOAD]));
}

static Type primitive_array_type(char kind)
{
    return type_named(symbol_intern((char[]){'[', kind}, 2));
}

/* Pops an index and an array of that kind, and returns the type of the element. */
static Type pop_element(Verifier *verifier, char kind)
{
    frame_pop(verifier, TYPE_INT);
    if (kind != 'L') {
        bool is_boolean = kind == 'B' && frame_peek(verifier, 0) == primitive_array_type('Z');
        frame_pop(verifier, primitive_array_type(is_boolean ? 'Z' : kind));
        return type_of_kind(kind);
    }
    Type array = frame_pop(verifier, type_named(SYMBOL("[Ljava/lang/Object;")));
    return type_is_array(array) && verifier_spend(verifier, type_name(array)->length) ? type_element(array, 1)
                                                                                      : TYPE_NULL;
}

/* Whether the stack has `depth` slots that can be taken off without parting a long or double. */
static bool can_split_at(Verifier *verifier, uint32_t depth)
{
    if (verifier->frame.stack_size < depth)
        verifier_reject(verifier, "Operand stack underflow");
    else if (frame_peek(verifier, depth - 1) == TYPE_SECOND_HALF)
        verifier_reject(verifier, "Bad type on operand stack: half of a long or double");
    return !verifier_failed(verifier);
}

/* Copies the top `count` slots to below the `skipped` ones under them. */
static void duplicate(Verifier *verifier, uint32_t count, uint32_t skipped)
{
    Frame *frame = &verifier->frame;
    if (frame->stack_size + count > verifier->code->max_stack)
        verifier_reject(verifier, "Operand stack overflow");
    if (!can_split_at(verifier, count) || !can_split_at(verifier, count + skipped))
        return;
    Type *base = frame->stack + frame->stack_size - count - skipped;
    memmove(base + count, base, (count + skipped) * sizeof(Type));
    memcpy(base, base + count + skipped, count * sizeof(Type));
    frame->stack_size += count;
}

static void swap(Verifier *verifier)
{
    if (!can_split_at(verifier, 1) || !can_split_at(verifier, 2))
        return;
    Type upper = frame_pop(verifier, TYPE_TOP);
    Type lower = frame_pop(verifier, TYPE_TOP);
    frame_push(verifier, upper);
    frame_push(verifier, lower);
}

static Type constant_type(Verifier *verifier, uint16_t index)
{
    switch (constant_tag(verifier->file, index)) {
    case CONSTANT_STRING: return type_named(SYMBOL("java/lang/String"));
    case CONSTANT_CLASS: return type_named(SYMBOL("java/lang/Class"));
    case CONSTANT_METHOD_HANDLE: return type_named(SYMBOL("java/lang/invoke/MethodHandle"));
    case CONSTANT_METHOD_TYPE: return type_named(SYMBOL("java/lang/invoke/MethodType"));
    case CONSTANT_DYNAMIC: return member_effects_value_type(verifier, index);
    default: return type_of_kind(constant_loadable_type(verifier->file, index));
    }
}

/* `kind` is V for the plain `return`. */
static void return_value(Verifier *verifier, char kind)
{
    verifier_spend(verifier, verifier->method->descriptor->length);
    DescriptorType declared = descriptor_return_type(verifier->method->descriptor);
    if (kind == 'V' && verifier->frame.this_is_uninitialized)
        verifier_reject(verifier, "Constructor must call super() or this() before return");
    if ((kind == 'V') != (declared.kind == 'V'))
        verifier_reject(verifier, kind == 'V' ? "Method expects a return value"
                                              : "Method does not expect a return value");
    if (kind == 'V' || verifier_failed(verifier))
        return;
    Type value = frame_pop(verifier, type_of_kind(kind));
    if (!subtyping_is_assignable(verifier, value, type_of_descriptor(declared)))
        verifier_reject_type(verifier, "Bad return type", value, type_of_descriptor(declared));
}

static void apply_with_class(Verifier *verifier, const uint8_t *instruction)
{
    Type named = verifier_class_type(verifier, read_u2(instruction + 1));
    if (instruction[0] == BYTECODE_CHECKCAST) {
        frame_pop(verifier, type_object());
    } else if (instruction[0] == BYTECODE_ANEWARRAY) {
        frame_pop(verifier, TYPE_INT);
        verifier_spend(verifier, type_name(named)->length);
        named = type_array_of(named, 1);
    } else {
        for (int dimensions = instruction[3]; dimensions > 0; dimensions--)
            frame_pop(verifier, TYPE_INT);
    }
    frame_push(verifier, named);
}

void effects_apply(Verifier *verifier)
{
    const uint8_t *code = verifier->code->bytes;
    uint32_t bci = verifier->bci;
    LocalAccess local;
    if (bytecode_local_access(code, bci, &local)) {
        access_local(verifier, local);
        return;
    }
    Bytecode opcode = code[bci];
    switch (opcode) {
    case BYTECODE_ACONST_NULL: frame_push(verifier, TYPE_NULL); break;
    case BYTECODE_LDC ... BYTECODE_LDC2_W:
        frame_push(verifier, constant_type(verifier, bytecode_constant_index(code, bci)));
        break;
    case BYTECODE_IALOAD ... BYTECODE_SALOAD:
        frame_push(verifier, pop_element(verifier, typed_kinds[opcode - BYTECODE_IALOAD]));
        break;
    case BYTECODE_IASTORE ... BYTECODE_SASTORE:
        frame_pop(verifier, type_of_kind(typed_kinds[opcode - BYTECODE_IASTORE]));
        pop_element(verifier, typed_kinds[opcode - BYTECODE_IASTORE]);
        break;
    case BYTECODE_POP:
    case BYTECODE_POP2:
        if (can_split_at(verifier, bytecode_info[opcode].pops))
            verifier->frame.stack_size -= bytecode_info[opcode].pops;
        break;
    case BYTECODE_DUP ... BYTECODE_DUP_X2: duplicate(verifier, 1, opcode - BYTECODE_DUP); break;
    case BYTECODE_DUP2 ... BYTECODE_DUP2_X2: duplicate(verifier, 2, opcode - BYTECODE_DUP2); break;
    case BYTECODE_SWAP: swap(verifier); break;
    case BYTECODE_IRETURN ... BYTECODE_ARETURN:
        return_value(verifier, typed_kinds[opcode - BYTECODE_IRETURN]);
        break;
    case BYTECODE_RETURN: return_value(verifier, 'V'); break;
    case BYTECODE_GETSTATIC ... BYTECODE_PUTFIELD:
        member_effects_field(verifier, opcode, bytecode_constant_index(code, bci));
        break;
    case BYTECODE_INVOKEVIRTUAL ... BYTECODE_INVOKEDYNAMIC:
        member_effects_invoke(verifier, opcode, bytecode_constant_index(code, bci));
        break;
    case BYTECODE_NEW:
        frame_forget(verifier, type_at_bci(TYPE_UNINITIALIZED, bci));
        frame_push(verifier, type_at_bci(TYPE_UNINITIALIZED, bci));
        break;
    case BYTECODE_NEWARRAY:
        frame_pop(verifier, TYPE_INT);
        frame_push(verifier, primitive_array_type(bytecode_newarray_kind(code[bci + 1])));
        break;
    case BYTECODE_ANEWARRAY:
    case BYTECODE_MULTIANEWARRAY:
    case BYTECODE_CHECKCAST: apply_with_class(verifier, code + bci); break;
    case BYTECODE_ARRAYLENGTH: {
        Type array = frame_pop_reference(verifier);
        if (array != TYPE_NULL && !type_is_array(array))
            verifier_reject(verifier, "Bad type on operand stack in arraylength");
        frame_push(verifier, TYPE_INT);
        break;
    }
    case BYTECODE_ATHROW: frame_pop(verifier, type_throwable()); break;
    default: apply_simple(verifier, &simple_effects[opcode]); break;
    }
}
