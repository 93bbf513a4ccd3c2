/* String concatenation, in place of java.lang.invoke.StringConcatFactory. */
#pragma once

#include "vm/jdk/invoke/direct_site.h"

/* For makeConcatWithConstants. */
bool concat_link(Thread *thread, const DynamicSite *site, LinkedCall *call);
