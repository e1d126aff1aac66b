// `realpath`, whose own calls inside the C library cannot be wrapped. A compiler makes over a thousand of them.
// This asks the kernel the questions that glibc asks, so the trace is the same. It answers where the path is there or
// is plainly missing. In any other case, the C library starts over.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "library.h"
#include "paths.h"

enum { MOST_LINKS = 16, ROOM = 1024 };
enum outcome { RESOLVED, MISSING, UNSURE };

static void copy(char *to, const char *from, size_t length) {
  if (to < from) {
    for (size_t at = 0; at < length; at++) to[at] = from[at];
  } else {
    while (length--) to[length] = from[length];
  }
}

static size_t step_length(const char *step) {
  size_t length = 0;
  while (step[length] && step[length] != '/') length++;
  return length;
}

static bool is_dots(const char *step, size_t count) {
  return step_length(step) == count && step[0] == '.' && step[count - 1] == '.';
}

/** Whether the rest of a path asks for a folder, and has no further name whose look-up would show that there is one. */
static bool needs_folder_check(const char *rest) {
  if (!*rest) return false;
  while (*rest == '/' || is_dots(rest, 1)) rest++;
  return !*rest || is_dots(rest, 2);
}

/** `path` has room for a slash after its `length` bytes. */
static bool is_folder(char *path, size_t length) {
  copy(path + length, "/", 2);
  bool is_there = noted_access(AT_FDCWD, path, F_OK, AT_EACCESS) == 0;
  path[length] = '\0';
  return is_there;
}

static size_t without_last_step(const char *path, size_t length) {
  while (length > 0 && path[--length] != '/') continue;
  return length;
}

/** Leaves in `reached` how far it came. While it works, the root is the empty path. */
static enum outcome walk(const char *name, char reached[ROOM]) {
  char ahead[ROOM], target[ROOM];
  size_t length = 0, links = 0;
  if (name[0] != '/') {
    long size = marked_call(SYS_getcwd, (long)reached, ROOM, 0, 0, 0);
    if (size <= 0 || reached[0] != '/') return UNSURE;
    length = reached[1] ? (size_t)size - 1 : 0;
  }
  for (const char *rest = name; *rest;) {
    const char *step = rest + (*rest == '/');
    size_t size = step_length(step);
    rest = step + size;
    if (is_dots(step, 2)) length = without_last_step(reached, length);
    if (!size || is_dots(step, 1) || is_dots(step, 2)) continue;

    if (length + size + 3 > ROOM) return UNSURE;
    reached[length++] = '/';
    copy(reached + length, step, size);
    reached[length += size] = '\0';
    long target_length = noted_read_link(AT_FDCWD, reached, target, sizeof target);
    if (target_length < 0) {
      if (needs_folder_check(rest) ? is_folder(reached, length) : errno == EINVAL) continue;
      return errno == ENOENT ? MISSING : UNSURE;
    }

    size_t rest_size = length_of(rest) + 1;
    if (++links > MOST_LINKS || !target_length || (size_t)target_length + rest_size > ROOM) return UNSURE;
    copy(ahead + target_length, rest, rest_size);
    copy(ahead, target, (size_t)target_length);
    rest = ahead;
    length = target[0] == '/' ? 0 : without_last_step(reached, length);
  }
  if (!length) reached[length++] = '/';
  reached[length] = '\0';
  return RESOLVED;
}

/** Returns whether `answer` holds what `realpath` returns. */
static bool resolve(const char *name, char *into, char **answer) {
  char reached[ROOM];
  enum outcome outcome = is_active() && name && *name ? walk(name, reached) : UNSURE;
  if (outcome == UNSURE) return false;
  size_t size = length_of(reached) + 1;
  // The caller frees this, so it comes from the allocator that the C library would have used.
  if (outcome == RESOLVED && !into) into = malloc(size);
  if (into) copy(into, reached, size);
  *answer = outcome == RESOLVED ? into : NULL;
  return true;
}

WRAPPER(char *, realpath, (const char *name, char *into)) {
  char *answer;
  return resolve(name, into, &answer) ? answer : NEXT(realpath)(name, into);
}

WRAPPER(char *, __realpath_chk, (const char *name, char *into, size_t size)) {
  char *answer;
  return size >= PATH_MAX && resolve(name, into, &answer) ? answer : NEXT(__realpath_chk)(name, into, size);
}

WRAPPER(char *, canonicalize_file_name, (const char *name)) {
  char *answer;
  return resolve(name, NULL, &answer) ? answer : NEXT(canonicalize_file_name)(name);
}
