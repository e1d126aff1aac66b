#include "looks.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "calls.h"

void log_name(enum event_kind kind, uint32_t program, const struct file *file) {
  if (file->name) log_once((struct event){kind, file->no_follow ? NO_FOLLOW : 0, program, {id_of(file->name)}});
}

bool open_changes(uint64_t flags) {
  // O_TMPFILE includes O_DIRECTORY. Its file has no name until it is linked.
  return !(flags & (O_PATH | O_DIRECTORY)) && (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC));
}

void log_failure(uint32_t program, const struct file *file, int error) {
  if (error == EEXIST) log_name(FOUND, program, &(struct file){.name = file->name, .no_follow = true});
  else log_name(error == ENOENT ? MISSED : TRIED, program, file);
}

static bool is_folder(const struct text *path) {
  struct stat status;
  return !stat(path->bytes, &status) && S_ISDIR(status.st_mode);
}

void log_opened(uint32_t program, const struct file *file, struct text *real, uint64_t flags) {
  struct text *name = file->name;
  if (!name) return;
  if (!real) real = name;
  bool reads = !(flags & (O_PATH | O_DIRECTORY));
  bool is_entry = (flags & O_PATH) && file->no_follow;
  struct event event = {reads ? READ : FOUND, is_entry ? NO_FOLLOW : 0, program, {id_of(name), id_of(real)}};
  if (!log_once(event)) name->reopened += reads && !name->is_changed && !real->is_changed;
  else if (real != name && !is_entry && ((flags & O_DIRECTORY) || is_folder(real))) log_name(PASSED, program, file);
}
