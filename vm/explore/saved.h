/* Saving a failing schedule with what identifies the program, and making sure of that before a replay. */
#pragma once

#include "vm/explore/run.h"
#include "vm/explore/schedule_file.h"

/* At the end of the failing run. Says where the schedule went and how to replay it, or why it is not saved.
 */
void saved_write(Class *main_class);

/* Both give false after a message. */
bool saved_read(const char *path, ScheduleFile *file);
bool saved_matches_program(Thread *thread, Class *main_class, const ScheduleFile *file);
