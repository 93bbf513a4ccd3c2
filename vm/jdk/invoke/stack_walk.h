/* java.lang.StackWalker, which asks for the frames in batches and describes each as java.lang.invoke would.
 */
#pragma once

void stack_walk_register(void);
