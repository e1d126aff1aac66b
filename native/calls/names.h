// Turns what a call was given into absolute paths. The working directory and descriptors are looked up in /proc each
// time, so there is no state to keep in step with the command.
#pragma once
#include <fcntl.h>
#include <limits.h>

#include "../tracer/tasks.h"

/** Room for a folder, a name from there, and what joins and ends them. */
enum { JOINED_BYTES = 2 * PATH_MAX + 2 };

static inline bool is_exclusive(uint64_t open_flags) {
  return (open_flags & O_CREAT) && (open_flags & O_EXCL) && !(open_flags & O_PATH);
}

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

/** To be called for each file that a call has made or given a new name. */
void note_if_link(const struct file *file);
/**
 * Puts where they lead in the place of links that the command has made. Such a link may be gone when the trace is read,
 * and what was used through it would count as the command's own work.
 */
struct text *past_own_links(const char *name, bool no_follow);
