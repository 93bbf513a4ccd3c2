/* The last words of a VM that has crashed: where the Java program was, and how to report it. */
#pragma once

void crash_handlers_install(void);
