#include "classfile/stack_effect.h"

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"

char stack_type(char descriptor)
{
    switch (descriptor) {
    case 'V': return 0;
    case 'J':
    case 'F':
    case 'D': return descriptor;
    case 'L':
    case '[': return 'L';
    default: return 'I';
    }
}

const char *stack_shuffle(uint8_t bytecode)
{
    static const char *const shuffles[] = {"00", "101", "2012", "0101", "12012", "230123", "10"};
    return bytecode >= BYTECODE_DUP && bytecode <= BYTECODE_SWAP ? shuffles[bytecode - BYTECODE_DUP] : NULL;
}

static StackEffect effect(int pops, char descriptor)
{
    return (StackEffect){pops, descriptor_kind_slots(descriptor), stack_type(descriptor)};
}

/* Read where it lies in the file: most members that a method names are never used, so need no symbol. */
static const char *member_descriptor(const ClassFile *file, const uint8_t *instruction)
{
    uint16_t name_and_type = read_u2(constant_body(file, read_u2(instruction + 1)) + 2);
    return (const char *)constant_utf8_bytes(file, read_u2(constant_body(file, name_and_type) + 2)).bytes;
}

static StackEffect call_effect(const char *descriptor, int receivers)
{
    int pops = receivers;
    const char *cursor = descriptor + 1;
    for (DescriptorType type; descriptor_next_argument(&cursor, &type);)
        pops += descriptor_kind_slots(type.kind);
    return effect(pops, cursor[1]);
}

/* Mostly a mnemonic's first letter tells, and a conversion's last. */
static char fixed_result(Bytecode opcode)
{
    const char *name = bytecode_name(opcode);
    if (bytecode_info[opcode].pushes == 0 || stack_shuffle(opcode))
        return 0;
    if ((opcode >= BYTECODE_LCMP && opcode <= BYTECODE_DCMPG) || opcode == BYTECODE_ARRAYLENGTH ||
        opcode == BYTECODE_JSR || opcode == BYTECODE_JSR_W)
        return 'I';
    if (opcode == BYTECODE_CHECKCAST)
        return 'L';
    switch (name[name[1] == '2' ? 2 : 0]) {
    case 'l': return 'J';
    case 'f': return 'F';
    case 'd': return 'D';
    case 'a':
    case 'n': return 'L';
    default: return 'I';
    }
}

StackEffect stack_effect(const ClassFile *file, const uint8_t *code, uint32_t bci)
{
    const uint8_t *instruction = code + bci;
    Bytecode opcode = instruction[*instruction == BYTECODE_WIDE];
    switch (opcode) {
    case BYTECODE_LDC: return effect(0, constant_loadable_type(file, instruction[1]));
    case BYTECODE_LDC_W:
    case BYTECODE_LDC2_W: return effect(0, constant_loadable_type(file, read_u2(instruction + 1)));
    case BYTECODE_GETSTATIC:
    case BYTECODE_GETFIELD: return effect(opcode == BYTECODE_GETFIELD, *member_descriptor(file, instruction));
    case BYTECODE_PUTSTATIC:
    case BYTECODE_PUTFIELD:
        return effect(descriptor_kind_slots(*member_descriptor(file, instruction)) +
                          (opcode == BYTECODE_PUTFIELD),
                      'V');
    case BYTECODE_INVOKEVIRTUAL:
    case BYTECODE_INVOKESPECIAL:
    case BYTECODE_INVOKEINTERFACE: return call_effect(member_descriptor(file, instruction), 1);
    case BYTECODE_INVOKESTATIC:
    case BYTECODE_INVOKEDYNAMIC: return call_effect(member_descriptor(file, instruction), 0);
    case BYTECODE_MULTIANEWARRAY: return effect(instruction[3], 'L');
    default:
        return (StackEffect){bytecode_info[opcode].pops, bytecode_info[opcode].pushes, fixed_result(opcode)};
    }
}
