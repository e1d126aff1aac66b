// Looks at a program that the kernel has just loaded, and adds to its environment before its loader reads that.
#pragma once
#include "tasks.h"

/** Two words keep the stack's alignment. */
enum { ADDED_VARIABLES = 2 };

/**
 * Copies `block` to the program's stack, and appends the strings at these offsets in it to the environment. The
 * kernel's own view of the environment, in /proc, does not show them. Nothing happens to a program that the library
 * does not fit.
 */
void add_variables_if_fit(const struct task *task, const void *block, size_t size,
                          const size_t offsets[ADDED_VARIABLES]);
