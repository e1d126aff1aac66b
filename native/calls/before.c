#include "before.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../log/log.h"
#include "../log/sha256.h"
#include "names.h"

/** All the command's calls wait while a file is read, so a larger one gets no digest. */
enum { MOST_DIGESTED_BYTES = 64 << 20 };

/** To read one of the kernel's views may have an effect, or never end. */
static bool is_view(const char *path) { return !strncmp(path, "/proc/", 6) || !strncmp(path, "/sys/", 5); }

static struct text *digest_of(const char *path, const struct stat *status) {
  if (status->st_size > MOST_DIGESTED_BYTES || is_view(path)) return NULL;
  int fd = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  if (fd < 0) return NULL;
  uint8_t digest[SHA256_BYTES];
  bool is_read = sha256_of_file(fd, digest);
  close(fd);
  return is_read ? text_of_bytes(digest, sizeof digest) : NULL;
}

static struct text *target_of(const char *link) {
  char target[PATH_MAX];
  ssize_t length = readlink(link, target, sizeof target);
  return length < 0 ? NULL : text_of_bytes(target, (size_t)length);
}

/** While another thread's call is under way, the disk may already show its work. What that call found then stands. */
static void log_before(struct text *entry) {
  if (entry->changes_begun++ || entry->is_changed) return;
  struct stat status;
  struct text *content = NULL;
  if (lstat(entry->bytes, &status)) {
    if (errno != ENOENT && errno != ENOTDIR) return;
    status.st_mode = 0;
  }
  if (S_ISREG(status.st_mode)) content = digest_of(entry->bytes, &status);
  if (S_ISLNK(status.st_mode)) content = target_of(entry->bytes);
  log_event((struct event){.kind = BEFORE, .operands = {id_of(entry), status.st_mode, id_of(content)}});
}

void begin_change(struct task *task, struct file *file) {
  if (!file->name) return;
  resolve(task, file);
  file->is_changing = true;
  log_before(file->entry);
  log_before(file->real);
}

void end_change(struct file *file) {
  if (!file->is_changing) return;
  file->is_changing = false;
  file->entry->changes_begun--;
  file->real->changes_begun--;
}
