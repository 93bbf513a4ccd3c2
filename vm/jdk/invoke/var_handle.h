/* VarHandle accesses without the library's chain of adapters. */
#pragma once

#include "vm/jdk/invoke/direct_site.h"

/* For a Methodref to one of VarHandle's access modes. Returns as the linker of a DynamicSite does. */
bool var_handle_link(Thread *thread, Class *from, uint16_t index, LinkedCall *call);
