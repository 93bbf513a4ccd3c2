#include "vm/launcher/knobs.h"

#include <string.h>
#include <strings.h>

#include "classfile/support/array.h"
#include "sync/settings.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

const char *knobs_find(const char *name)
{
#define KNOB_NAME(field, name, initial) name,
    static const char *const names[] = {SYNC_KNOBS(KNOB_NAME)};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return names[i];
    return NULL;
}

void knobs_warn_of_idle(const char *text)
{
    StringList settings = list_split(text, ':');
    for (size_t i = 0; i < settings.count; i++) {
        const char *setting = settings.items[i];
        const char *name = text_copy(setting, strcspn(setting, "=")), *knob = knobs_find(name);
        if (text_is_one_of(name, "Verbose LogSpins FastHSSEC"))
            launcher_warn("the knob %s has no effect here", name);
        else if (*name && !knob)
            launcher_warn("SyncKnobs has no knob called '%s'; as in JDK 8, it is skipped", name);
        else if (knob && strcmp(name, knob) != 0)
            launcher_warn("the knob '%s' is skipped, as in JDK 8: it is spelt %s", name, knob);
        else if (strpbrk(setting, ",; "))
            launcher_warn("only the first knob of '%s' counts: colons separate knobs", setting);
    }
}
