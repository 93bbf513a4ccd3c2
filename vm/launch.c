#include "vm/launch.h"

#include <string.h>

Launch launch;

const char *launch_property(const char *key)
{
    for (size_t i = 0; i < launch.property_count; i++)
        if (strcmp(launch.properties[i].key, key) == 0)
            return launch.properties[i].value;
    return NULL;
}
