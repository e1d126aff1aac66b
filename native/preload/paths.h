// What the tracer and its library both do with a path. None of it calls the C library, which a program may replace.
#pragma once
#include <stdbool.h>
#include <stddef.h>

static inline size_t length_of(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  return length;
}

static inline bool starts_with(const char *text, const char *start) {
  while (*start && *text == *start) text++, start++;
  return !*start;
}

static inline bool ends_with(const char *text, const char *end) {
  size_t length = length_of(text), end_length = length_of(end);
  return length >= end_length && starts_with(text + length - end_length, end);
}

/** Whether a path as written follows a last link whatever the call, as `a/` and `a/.` do. */
static inline bool asks_for_folder(const char *written) { return ends_with(written, "/") || ends_with(written, "/."); }

/** These folders hold the links that mean something else to each process. */
static inline bool is_kernel_view(const char *path) {
  return starts_with(path, "/proc/") || starts_with(path, "/dev/");
}

/** Drops empty and `.` steps from an absolute path. `..` stays, since only the disk knows where it leads. */
static inline void tidy(char *path) {
  char *to = path;
  for (const char *from = path; *from;) {
    bool is_empty_step = from[0] == '/' && (from[1] == '/' || !from[1]);
    bool is_dot_step = from[0] == '/' && from[1] == '.' && (from[2] == '/' || !from[2]);
    if (is_empty_step) from++;
    else if (is_dot_step) from += 2;
    else *to++ = *from++;
  }
  if (to == path) *to++ = '/';
  *to = '\0';
}
