#include "names.h"

#include <ctype.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../preload/paths.h"
#include "../tracer/preloading.h"

/** As many as Linux follows in one path. */
enum { MOST_LINKS = 40, PROC_PATH_BYTES = 64 };

/** `name` may lie in `path`. Fails if the two are too long for any call. */
static bool join(char path[JOINED_BYTES], const char *folder, const char *name) {
  size_t folder_length = strlen(folder), name_length = strlen(name);
  if (folder_length + name_length + 2 > JOINED_BYTES) return false;
  memmove(path + folder_length + 1, name, name_length + 1);
  memcpy(path, folder, folder_length);
  path[folder_length] = '/';
  tidy(path);
  return true;
}

static bool read_link(const char *link, char target[PATH_MAX]) {
  ssize_t length = readlink(link, target, PATH_MAX);
  if (length < 0 || length == PATH_MAX) return false;
  target[length] = '\0';
  return true;
}

/** Of a file that was removed, /proc shows the last name and this mark. */
static bool cut_deleted_mark(char *target) {
  static const char MARK[] = " (deleted)";
  size_t length = strlen(target), mark_length = strlen(MARK);
  struct stat status;
  if (length < mark_length || strcmp(target + length - mark_length, MARK) || !lstat(target, &status)) return false;
  target[length - mark_length] = '\0';
  return true;
}

static void descriptor_link(char link[PROC_PATH_BYTES], const struct task *task, int fd) {
  if (fd == AT_FDCWD) snprintf(link, PROC_PATH_BYTES, "/proc/%d/cwd", task->id);
  else snprintf(link, PROC_PATH_BYTES, "/proc/%d/fd/%d", task->id, fd);
}

/** A folder that was removed keeps its name here, since `..` still leads out of it. */
static bool read_descriptor(struct task *task, int fd, bool as_folder, char target[PATH_MAX]) {
  char link[PROC_PATH_BYTES];
  descriptor_link(link, task, fd);
  if (!read_link(link, target)) return task->pending.is_blind = true, false;
  return target[0] == '/' && (!cut_deleted_mark(target) || as_folder);
}

struct text *path_behind(struct task *task, int fd) {
  char target[PATH_MAX];
  return read_descriptor(task, fd, fd == AT_FDCWD, target) ? text_of(target) : NULL;
}

struct text *label_of(const struct task *task, int fd) {
  char link[PROC_PATH_BYTES], target[PATH_MAX];
  descriptor_link(link, task, fd);
  return read_link(link, target) ? text_of(target) : NULL;
}

/** Moves past a step of a path, such as `/proc`. In `step`, `#` stands for a number. */
static bool skip(const char **path, const char *step) {
  const char *at = *path;
  for (; *step; step++) {
    if (*step == '#' ? !isdigit((unsigned char)*at) : *at != *step) return false;
    at += *step == '#' ? strspn(at, "0123456789") : 1;
  }
  if (*at && *at != '/') return false;
  *path = at;
  return true;
}

/**
 * Finds a link at the start of a path that means something else to each process, such as /proc/self/cwd or /dev/stdin.
 * Gives a name for it that means the same to the tracer, and returns the rest of the path.
 */
static const char *find_process_link(const struct task *task, const char *path, char link[PROC_PATH_BYTES]) {
  static const char *const STREAMS[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
  const char *rest = path;
  for (int fd = 0; fd < 3; fd++) {
    if (skip(&rest, STREAMS[fd])) return descriptor_link(link, task, fd), rest;
  }
  bool is_dev = skip(&rest, "/dev");
  bool is_own = is_dev || skip(&rest, "/proc/self") || skip(&rest, "/proc/thread-self");
  if (!is_own && !skip(&rest, "/proc/#")) return NULL;
  const char *in_process = rest;
  if (!is_dev) skip(&rest, "/task/#");
  if (!skip(&rest, "/fd/#") && (is_dev || !(skip(&rest, "/cwd") || skip(&rest, "/root") || skip(&rest, "/exe"))))
    return NULL;
  if (is_own) snprintf(link, PROC_PATH_BYTES, "/proc/%d%.*s", task->id, (int)(rest - in_process), in_process);
  else snprintf(link, PROC_PATH_BYTES, "%.*s", (int)(rest - path), path);
  return rest;
}

/** Puts where such links lead in their place. One that leads to a pipe, or to nothing, stays as it is. */
static void pass_process_links(struct task *task, char path[JOINED_BYTES], bool no_follow) {
  char link[PROC_PATH_BYTES], target[PATH_MAX];
  for (int links = 0; links < MOST_LINKS; links++) {
    const char *rest = find_process_link(task, path, link);
    if (!rest || (no_follow && !*rest) || !read_link(link, target) || target[0] != '/') return;
    if (cut_deleted_mark(target) && !*rest) return;
    if (!join(path, target, rest)) task->pending.is_blind = true;
  }
}

/** Resolves the links in a path's folder. A path whose folder is missing stays as it is. */
static void resolve_folder(char path[JOINED_BYTES]) {
  char link[PROC_PATH_BYTES], folder[PATH_MAX];
  char *slash = strrchr(path, '/');
  if (slash == path) return;
  *slash = '\0';
  int fd = open(path, O_PATH | O_DIRECTORY | O_CLOEXEC);
  *slash = '/';
  if (fd < 0) return;
  snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
  if (read_link(link, folder)) join(path, folder, slash + 1);
  close(fd);
}

static bool has_own_links;

void note_if_link(const struct file *file) {
  char target[PATH_MAX];
  if (read_link(file->entry->bytes, target)) has_own_links = file->name->is_own_link = file->entry->is_own_link = true;
}

/** Replaces the link that the first `length` bytes of a path name. */
static bool pass_link(char path[JOINED_BYTES], size_t length) {
  char link[JOINED_BYTES], target[PATH_MAX];
  snprintf(link, sizeof link, "%.*s", (int)length, path);
  if (!read_link(link, target) || is_kernel_view(target)) return false;
  resolve_folder(link);
  char *folder_end = target[0] == '/' ? link : strrchr(link, '/');
  const char *rest = target;
  // The link's folder has no links in it now, so its `..` is the folder above.
  for (*folder_end = '\0'; starts_with(rest, "../") && (folder_end = strrchr(link, '/')); rest += 3) *folder_end = '\0';
  if (strlen(link) + strlen(rest) + strlen(path + length) + 3 > JOINED_BYTES) return false;
  strcat(strcat(link, "/"), rest);
  return join(path, link, path + length);
}

struct text *past_own_links(const char *name, bool no_follow) {
  if (!has_own_links) return text_of(name);
  char path[JOINED_BYTES];
  strcpy(path, name);
  for (size_t length = 0, links = 0; path[length] && links < MOST_LINKS;) {
    length += 1 + strcspn(path + length + 1, "/");
    if (no_follow && !path[length]) break;
    if (text_of_bytes(path, length)->is_own_link && pass_link(path, length)) length = 0, links++;
  }
  return text_of(path);
}

/** `path` has the name as written, and is overwritten. */
static struct text *absolute(struct task *task, int fd, char path[JOINED_BYTES], bool no_follow) {
  char folder[PATH_MAX];
  if (path[0] == '/') tidy(path);
  else if (!read_descriptor(task, fd, true, folder) || !join(path, folder, path)) return NULL;
  if (is_preloading_file(path)) return NULL;
  pass_process_links(task, path, no_follow);
  // Nothing could check such a path later.
  if (strlen(path) >= PATH_MAX) task->pending.is_blind = true;
  return past_own_links(path, no_follow);
}

struct text *name_from_cwd(struct task *task, const char *written) {
  char path[JOINED_BYTES];
  snprintf(path, sizeof path, "%s", written);
  return absolute(task, AT_FDCWD, path, true);
}

bool name_operand(struct task *task, size_t index) {
  const struct call *call = task->pending.call;
  struct operand operand = call->operands[index];
  struct file *file = &task->pending.files[index];
  uint64_t address = argument(task, operand.path);
  int fd = operand.descriptor ? (int)argument(task, operand.descriptor) : AT_FDCWD;
  char path[JOINED_BYTES];
  path[0] = '\0';
  if (address && !read_string(task, address, path, PATH_MAX)) return task->pending.is_blind = true, false;
  if (!path[0]) return operand.descriptor != 0;

  bool is_toggled = index == 0 && (task->pending.flags & call->follow_toggle);
  // A call that makes, removes or renames an entry follows no last link, even with a slash after it.
  bool is_about_entry = call->effect == MAKE || call->effect == REMOVE || call->effect == RENAME || index > 0 ||
                        ((call->effect == OPEN || call->effect == OPEN_HOW) && is_exclusive(task->pending.flags));
  file->must_be_folder = asks_for_folder(path);
  file->no_follow = is_about_entry || (call->no_follow != is_toggled && !file->must_be_folder);
  file->name = absolute(task, fd, path, file->no_follow);
  return false;
}

void resolve(struct task *task, struct file *file) {
  char path[JOINED_BYTES], target[PATH_MAX], folder[JOINED_BYTES];
  memcpy(path, file->name->bytes, file->name->length + 1);
  resolve_folder(path);
  file->entry = text_of(path);
  for (int links = 0; !file->no_follow && links < MOST_LINKS; links++) {
    char link[PROC_PATH_BYTES];
    // A process's link that is still in the path leads to no file.
    if (find_process_link(task, file->name->bytes, link) || find_process_link(task, path, link)) break;
    if (!read_link(path, target)) break;
    *strrchr(strcpy(folder, path), '/') = '\0';
    if (!join(path, target[0] == '/' ? "" : folder, target)) break;
    pass_process_links(task, path, false);
    resolve_folder(path);
  }
  file->real = text_of(path);
}
