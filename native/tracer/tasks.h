// What is known of each traced thread, and how its memory is reached.
#pragma once
#include <sys/types.h>

#include "../calls/table.h"
#include "../log/texts.h"

/** A file that a call names. log.h explains the three paths. */
struct file {
  /** NULL for a pipe, a socket, an empty name or a file that has no name left. */
  struct text *name;
  /** These two are found out only for a call that may change the file. */
  struct text *entry, *real;
  bool no_follow;
  /** It was written as `a/` or `a/.`, which `name` does not show. */
  bool must_be_folder;
  /** Its `changes_begun` counts this call. */
  bool is_changing;
};

/** A call between its start and its end. */
struct pending {
  /** NULL while none is. */
  const struct call *call;
  uint64_t number, args[6], flags;
  struct file files[MOST_OPERANDS];
  /** A name could not be read. That is a gap, unless the kernel could not read it either. */
  bool is_blind;
  /** For the start of a program: how many words it gets, its own name among them. */
  size_t word_count;
};

struct task {
  struct task *next;
  pid_t id;
  /** The program that it runs, as the log numbers them. A fork runs its parent's. */
  uint32_t program;
  struct pending pending;
};

struct task *task_with(pid_t id);
struct task *add_task(pid_t id, uint32_t program);
void remove_task(struct task *task);
void each_task(void (*visit)(struct task *));

/** The argument at a place that the table of calls gives, or 0 for none. */
static inline uint64_t argument(const struct task *task, unsigned place) {
  return place ? task->pending.args[place - 1] : 0;
}

/** Reads up to the first page that cannot be read, and returns how far that was. */
size_t read_some_memory(const struct task *task, uint64_t address, void *into, size_t length);
bool read_memory(const struct task *task, uint64_t address, void *into, size_t length);
bool write_memory(const struct task *task, uint64_t address, void *from, size_t length);
/** Fails for a string that does not fit. */
bool read_string(const struct task *task, uint64_t address, char *into, size_t size);

/** The content of a file such as /proc/ID/status, with a NUL after it. It holds until the next call. */
char *read_proc_file(pid_t id, const char *name, size_t *length);
/** Whether a thread that stood still has been killed since. What could not be read of it is then of no account. */
bool was_killed(const struct task *task);
