/* A record's equals, hashCode and toString, in place of java.lang.runtime.ObjectMethods. */
#pragma once

#include "vm/jdk/invoke/direct_site.h"

bool record_methods_link(Thread *thread, const DynamicSite *site, LinkedCall *call);
