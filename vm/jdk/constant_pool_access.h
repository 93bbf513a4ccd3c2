/* A class's constant pool as Java code may read it, which takes any index. */
#pragma once

#include "classfile/constant_pool.h"
#include "runtime/value.h"

/* False, with an IllegalArgumentException, unless the entry exists and has that tag. */
bool constant_pool_access_check(Thread *thread, const ClassFile *file, int32_t index, ConstantTag tag);
