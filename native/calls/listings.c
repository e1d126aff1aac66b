// Logs the entries that a listing of a folder gave.
#include <stdlib.h>
#include <string.h>

#include "calls.h"
#include "numbers.h"

/** Both forms of an entry begin with an inode, a position and their own length. */
enum { LENGTH_OFFSET = 16, HEAD_BYTES = 18 };

/**
 * Rewrites the kernel's entries in place as the log has them, and returns their new length, or -1 if they make no
 * sense. `getdents64` has the kind before the name, and `getdents` in the entry's last byte.
 */
static ssize_t compact(char *entries, size_t length, bool has_kind_first) {
  size_t kept = 0, name_offset = HEAD_BYTES + has_kind_first;
  uint16_t size;
  for (size_t at = 0; at < length; at += size) {
    if (length - at <= name_offset) return -1;
    memcpy(&size, entries + at + LENGTH_OFFSET, sizeof size);
    if (size <= name_offset || size > length - at) return -1;
    const char *name = entries + at + name_offset;
    size_t name_length = strnlen(name, size - name_offset);
    if (name_length == size - name_offset) return -1;
    if (!strcmp(name, ".") || !strcmp(name, "..")) continue;
    entries[kept++] = entries[at + (has_kind_first ? HEAD_BYTES : size - 1u)];
    memmove(entries + kept, name, name_length + 1);
    kept += name_length + 1;
  }
  return (ssize_t)kept;
}

void log_listing(struct task *task, size_t length) {
  struct text *folder = task->pending.files[0].name;
  if (!length) return (void)log_once((struct event){LISTED, IS_WHOLE, task->program, {id_of(folder)}});
  char *entries = resized(NULL, length);
  bool is_read = read_memory(task, argument(task, 2), entries, length);
  ssize_t kept = is_read ? compact(entries, length, task->pending.number == SYS_getdents64) : -1;
  if (kept >= 0) {
    struct text *names = text_of_bytes(entries, (size_t)kept);
    log_once((struct event){LISTED, 0, task->program, {id_of(folder), id_of(names)}});
  } else if (!was_killed(task)) {
    log_gap("the listing of %s could not be read", folder->bytes);
  }
  free(entries);
}
