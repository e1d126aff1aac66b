#include "looks.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../preload/paths.h"
#include "calls.h"
#include "numbers.h"

/** `struct open_how` and its flag, which older headers lack. */
struct how_to_open {
  uint64_t flags, mode, resolve;
};
enum { REFUSE_PROCESS_LINKS = 2 };

/** A link of the user's own to /proc/self/cwd, or the like, leads elsewhere for whoever checks the path later. */
static void check_way_to(const struct text *name) {
  const char *slash = memrchr(name->bytes, '/', name->length);
  struct text *folder = text_of_bytes(name->bytes, (size_t)(slash - name->bytes));
  if (folder->is_way_checked || is_kernel_view(name->bytes)) return;
  folder->is_way_checked = true;
  struct how_to_open how = {.flags = O_PATH | O_CLOEXEC, .resolve = REFUSE_PROCESS_LINKS};
  int fd = (int)syscall(SYS_openat2, AT_FDCWD, folder->bytes, &how, sizeof how);
  if (fd >= 0) close(fd);
  else if (errno == ELOOP && (!access(folder->bytes, F_OK) || errno != ELOOP))
    log_gap("%s leads through a link into /proc, which means something else to each process", folder->bytes);
}

void log_name(enum event_kind kind, uint32_t program, const struct file *file) {
  if (!file->name) return;
  if (log_once((struct event){kind, file->no_follow ? NO_FOLLOW : 0, program, {id_of(file->name)}}))
    check_way_to(file->name);
}

bool open_changes(uint64_t flags) {
  // O_TMPFILE includes O_DIRECTORY, and its file has no name until it is linked.
  return !(flags & (O_PATH | O_DIRECTORY)) && (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC));
}

void log_failure(uint32_t program, const struct file *file, int error) {
  if (error == EEXIST) log_name(FOUND, program, &(struct file){.name = file->name, .no_follow = true});
  else log_name(error == ENOENT ? MISSED : TRIED, program, file);
}

/** For a file that was opened by a name with links or `..` in it. */
static void log_alias(uint32_t program, const struct file *file, struct text *real, uint64_t flags) {
  struct stat by_name, opened;
  if (stat(real->bytes, &opened)) return;
  if (S_ISDIR(opened.st_mode)) log_name(PASSED, program, file);
  // The name means another file to us, as a link to /dev/stdin does.
  if (stat(file->name->bytes, &by_name) || by_name.st_ino != opened.st_ino || by_name.st_dev != opened.st_dev)
    log_opened(program, &(struct file){.name = real}, real, flags);
}

void log_opened(uint32_t program, const struct file *file, struct text *real, uint64_t flags) {
  struct text *name = file->name;
  if (!name) return;
  if (!real) real = name;
  bool reads = !(flags & (O_PATH | O_DIRECTORY));
  bool is_entry = (flags & O_PATH) && file->no_follow;
  struct event event = {reads ? READ : FOUND, is_entry ? NO_FOLLOW : 0, program, {id_of(name), id_of(real)}};
  if (!log_once(event)) name->reopened += reads && !name->is_changed && !real->is_changed;
  else if (real != name && !is_entry && !is_kernel_view(real->bytes)) log_alias(program, file, real, flags);
}
