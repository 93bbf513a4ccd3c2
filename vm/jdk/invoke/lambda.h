/* Lambdas and method references, in place of java.lang.invoke.LambdaMetafactory. */
#pragma once

#include "vm/jdk/invoke/direct_site.h"

/* For metafactory. */
bool lambda_link(Thread *thread, const DynamicSite *site, LinkedCall *call);

/* For altMetafactory, which adds serialization, marker interfaces and bridges. */
bool lambda_link_alternate(Thread *thread, const DynamicSite *site, LinkedCall *call);
