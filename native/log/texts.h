// Keeps one copy of each string, so that two are equal if their addresses are, and a fact about a path has a home.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct text {
  struct text *next;
  uint32_t hash;
  uint32_t length;
  /** Its number in the log, or 0 until it is written there. */
  uint32_t id;
  /** For a path: how many calls that may change it are under way. */
  uint32_t changes_begun;
  /** For a path: how often it was opened for reading by events that were dropped as repeats. */
  uint32_t reopened;
  /** For a path: the file that its last plain open led to, or whether that open found nothing. */
  struct text *last_opened;
  bool was_missed;
  /** For a path: the command has changed it. */
  bool is_changed;
  /** For a path: the command has put a link there. */
  bool is_own_link;
  /** For a folder: we have looked whether the way to it leads through /proc. */
  bool is_way_checked;
  /** For an event: it is in the log. */
  bool is_logged;
  /** For a socket's name, such as `socket:[12]`: it was bound, or listens. */
  bool is_server;
  /** A NUL follows them. */
  char bytes[];
};

struct text *text_of_bytes(const void *bytes, size_t length);
struct text *text_of(const char *string);
void each_text(void (*visit)(struct text *));

/** As `realloc`, but it ends the tracer where that fails, which leaves the log without its end mark. */
void *resized(void *memory, size_t size);
