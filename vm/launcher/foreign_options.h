/* Options that belong to HotSpot and not to syncvm, which people bring along in pasted command lines.
 *
 * One that asks for what syncvm does anyway passes in silence. One that only tunes a part that syncvm lacks
 * passes with a warning. One without which the program would do something else is refused. */
#pragma once

#include <stdbool.h>

/* For any option that nothing else has taken. Returns whether the run may go on. */
bool foreign_option_answer(const char *option);

/* For a -XX flag that is not in the table; `setting` is all after "-XX:". Returns false, in silence, unless
 * it is known to be HotSpot's. */
bool foreign_flag_accept(const char *name, const char *setting);
