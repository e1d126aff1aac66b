// Turns what a call was given into absolute paths. The working directory and descriptors are looked up in /proc each
// time, so there is no state to keep in step with the command.
#pragma once
#include <limits.h>

#include "../tracer/tasks.h"

/** Room for a folder, a name from there, and what joins and ends them. */
enum { JOINED_BYTES = 2 * PATH_MAX + 2 };

/** Fills in `task->pending.files[index]`. Returns whether the call names its file by a descriptor alone. */
bool name_operand(struct task *task, size_t index);
/** For a path that the call has in a structure. */
struct text *name_from_cwd(struct task *task, const char *written);

/** The real path behind a descriptor or AT_FDCWD. NULL if it has none, or if it cannot be read, which is noted in the
 * task. */
struct text *path_behind(struct task *task, int fd);
/** What /proc shows for a descriptor, such as `socket:[12]`. */
struct text *label_of(const struct task *task, int fd);

/** Fills in a file's `entry` and `real`, as the disk has them now. */
void resolve(struct task *task, struct file *file);
