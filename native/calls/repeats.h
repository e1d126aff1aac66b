// Spares the second stop of an open that ends as it did before. Every program's loader opens the same libraries, and no
// preloaded library can take those calls.
#pragma once
#include "../tracer/tasks.h"

/** Notes how an open that only reads has ended. `real` is the file that it opened, if that has a name. */
void note_open(const struct task *task, int64_t result, struct text *real);
/** Logs an open that is about to be made, if the disk shows that it will end as it last did. Returns whether it has. */
bool log_if_repeat(const struct task *task);
