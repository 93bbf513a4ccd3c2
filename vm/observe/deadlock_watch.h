/* Says so, unasked, when a deadlock has left the program with no thread that can end it. */
#pragma once

void deadlock_watch_initialize(void);
