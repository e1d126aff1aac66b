#include "repeats.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "../preload/paths.h"
#include "looks.h"

/** Any other flag, or a slash at the end, can make an open fail where the last one passed. */
static bool is_plain(const struct task *task) {
  const struct pending *pending = &task->pending;
  const struct file *file = &pending->files[0];
  bool only_reads = pending->call->effect == OPEN && !(pending->flags & ~(uint64_t)(O_CLOEXEC | O_LARGEFILE));
  return only_reads && file->name && !file->must_be_folder && !pending->is_blind && !is_kernel_view(file->name->bytes);
}

void note_open(const struct task *task, int64_t result, struct text *real) {
  if (!is_plain(task)) return;
  struct text *name = task->pending.files[0].name;
  name->was_missed = result == -ENOENT;
  name->last_opened = real;
}

static bool is_same_file(const struct stat *status, const struct text *real) {
  struct stat other;
  return !lstat(real->bytes, &other) && other.st_ino == status->st_ino && other.st_dev == status->st_dev;
}

bool log_if_repeat(const struct task *task) {
  const struct file *file = &task->pending.files[0];
  if (!is_plain(task) || !(file->name->was_missed || file->name->last_opened)) return false;
  struct text *real = file->name->last_opened;
  struct stat status;
  int error = stat(file->name->bytes, &status) ? errno : 0;
  if (error == ENOENT && !real) log_failure(task->program, file, ENOENT);
  else if (!error && real && S_ISREG(status.st_mode) && is_same_file(&status, real))
    log_opened(task->program, file, real, task->pending.flags);
  else return false;
  return true;
}
