/* The same loop, with the default object layout built in. Loops over arrays run about a tenth faster for it.
 */
#define ASSUME_DEFAULT_LAYOUT
#define loop_run loop_run_default_layout
#include "interp/loop.c" // NOLINT(bugprone-suspicious-include)
