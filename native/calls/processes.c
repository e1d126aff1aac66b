// The calls that start programs and threads, or change what a process may do.
#include <fcntl.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <string.h>
#include <sys/prctl.h>

#include "../tracer/preloading.h"
#include "calls.h"
#include "names.h"
#include "numbers.h"

static size_t count_words(const struct task *task, uint64_t address) {
  uint64_t pointers[128];
  for (size_t count = 0;; address += sizeof pointers) {
    size_t got = read_some_memory(task, address, pointers, sizeof pointers);
    for (size_t index = 0; index < got / sizeof *pointers; index++, count++) {
      if (!pointers[index]) return count;
    }
    if (got < sizeof pointers) return count;
  }
}

static bool begin_start(struct task *task) {
  struct pending *pending = &task->pending;
  struct operand operand = pending->call->operands[0];
  if (name_operand(task, 0)) pending->files[0].name = path_behind(task, (int)argument(task, operand.descriptor));
  pending->word_count = count_words(task, argument(task, operand.path + 1u));
  return true;
}

static void begin_clone(uint64_t flags) {
  if (flags & CLONE_NEWUSER) stop_preloading();
  if (!(flags & CLONE_UNTRACED)) return;
  // LeakSanitizer does this, to stop the program with a ptrace call that we never get to see.
  log_hindered("started a tracer of its own, as LeakSanitizer does");
  log_gap("the command started a process that cannot be traced");
}

static bool confines(const struct pending *pending) {
  uint64_t option = pending->flags;
  if (pending->number != SYS_prctl) return true;
  if (option == PR_CAP_AMBIENT) return pending->args[1] != PR_CAP_AMBIENT_IS_SET;
  return option == PR_SET_SECCOMP || option == PR_CAPBSET_DROP || option == PR_SET_SECUREBITS;
}

bool begin_process_call(struct task *task) {
  uint64_t flags = task->pending.flags;
  switch (task->pending.call->effect) {
  case START: return begin_start(task);
  case CLONE:
  case CLONE_HOW: begin_clone(flags); break;
  case PTRACE: log_hindered("called ptrace"); break;
  case CONFINE:
    if (confines(&task->pending)) stop_preloading();
    break;
  case SECCOMP:
    stop_preloading();
    // A listener is asked before the tracer is, and may let a call through.
    return flags & SECCOMP_FILTER_FLAG_NEW_LISTENER;
  default: break;
  }
  return false;
}

void end_process_call(struct task *task, int64_t result) {
  enum effect effect = task->pending.call->effect;
  struct text *name = task->pending.files[0].name;
  if (effect == SECCOMP && result >= 0) log_gap("the command set a seccomp listener, which can hide its calls");
  if (effect == START && result < 0 && name)
    log_once((struct event){NOT_STARTED, 0, task->program, {id_of(name), id_of(path_behind(task, AT_FDCWD))}});
}

/** The kernel has put a script's interpreter in the place of the first word, so the arguments are counted from the end.
 */
static struct text *arguments_of(const struct task *task) {
  size_t length;
  const char *words = read_proc_file(task->id, "cmdline", &length);
  if (!words) return NULL;
  size_t start = length;
  for (size_t count = 1; count < task->pending.word_count && start > 0; count++) {
    for (start--; start > 0 && words[start - 1];) start--;
  }
  return text_of_bytes(words + start, length - start);
}

void program_started(struct task *task) {
  static uint32_t next_program = FIRST_PROGRAM;
  struct pending *pending = &task->pending;
  bool is_seen = pending->call && pending->call->effect == START && !pending->is_blind;
  struct text *cwd = path_behind(task, AT_FDCWD), *arguments = arguments_of(task);
  if ((!is_seen || !cwd || !arguments) && !was_killed(task))
    log_gap("the tracer could not read a program that started");
  struct text *name = is_seen ? pending->files[0].name : NULL;
  log_event((struct event){STARTED, 0, task->program, {id_of(name), id_of(cwd), id_of(arguments), next_program}});
  task->program = next_program++;
  pending->call = NULL;
}
