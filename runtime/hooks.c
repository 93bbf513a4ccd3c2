#include "runtime/hooks.h"

#include "runtime/watch.h"

RuntimeHooks runtime_hooks;
Watcher watcher;
