// Logs the calls that change nothing. They come here from a stop, or from a note of the preloaded library.
#pragma once
#include "../tracer/tasks.h"

/** Whether an open with these flags may change or make its file. */
bool open_changes(uint64_t flags);

/** For any call that failed, and named one file. */
void log_failure(uint32_t program, const struct file *file, int error);
/** For an open that changes nothing, and succeeded. `real` is NULL for a pipe and its like. */
void log_opened(uint32_t program, const struct file *file, struct text *real, uint64_t flags);
