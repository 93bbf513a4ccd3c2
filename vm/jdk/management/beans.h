/* One file a bean, and what they share. */
#pragma once

#include "vm/jdk/management/pools.h"
#include "vm/jdk/native.h"

#define VM_MANAGEMENT "sun/management/VMManagementImpl"
#define EXTENDED_COLLECTOR_IMPL "com/sun/management/internal/GarbageCollectorExtImpl"

enum { NS_PER_MS = 1000000 };

void collector_beans_register(void);
void flag_beans_register(void);
void memory_beans_register(void);
void runtime_bean_register(void);
void thread_counters_register(void);
void thread_infos_register(void);

/* Between a manager and its bean, which exists. */
Manager memory_beans_manager_of(const Object *bean);
Handle memory_beans_of_manager(Manager manager);
