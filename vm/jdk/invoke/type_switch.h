/* A switch over types, in place of java.lang.runtime.SwitchBootstraps. */
#pragma once

#include "vm/jdk/invoke/direct_site.h"

/* For typeSwitch, where every label is a class. */
bool type_switch_link(Thread *thread, const DynamicSite *site, LinkedCall *call);
