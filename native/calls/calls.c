#include "calls.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "../tracer/preloading.h"
#include "before.h"

/** The kernel's own errors for a call that a signal broke off, and that is made again or given up. */
enum { FIRST_RESTART_ERROR = 512, LAST_RESTART_ERROR = 516 };

static bool is_file_call(const struct call *call) { return call->effect >= LOOK && call->effect < BIND; }
static bool is_socket_call(const struct call *call) { return call->effect >= BIND && call->effect < START; }
static bool is_process_call(const struct call *call) { return call->effect >= START; }

/** These errors say nothing about any file. */
static bool is_silent(int64_t result) {
  return result == -EFAULT || result == -EBADF || result == -ENOSYS || result == -EINTR ||
         (result <= -FIRST_RESTART_ERROR && result >= -LAST_RESTART_ERROR);
}

static void forget_call(struct task *task) {
  for (size_t index = 0; index < MOST_OPERANDS; index++) end_change(&task->pending.files[index]);
  task->pending.call = NULL;
}

/** The flags of `openat2` and `clone3` are the first word of the structure that their argument points to. */
static void find_flags(struct task *task) {
  struct pending *pending = &task->pending;
  const struct call *call = pending->call;
  uint64_t given = argument(task, call->flags);
  if (call->effect != OPEN_HOW && call->effect != CLONE_HOW) pending->flags = (uint32_t)given | call->implied;
  else if (!read_memory(task, given, &pending->flags, sizeof pending->flags)) pending->is_blind = true;
}

void begin_call(struct task *task, uint64_t number, const uint64_t args[6]) {
  // A filter of the command's own may ask for a stop at any call.
  if (number < CALL_NUMBERS && is_harmless((uint32_t)number)) return;
  const struct call *call = call_numbered(number);
  task->pending = (struct pending){.call = call, .number = number};
  memcpy(task->pending.args, args, sizeof task->pending.args);
  find_flags(task);

  // After such a call, the library's file may be out of reach, or its own calls forbidden.
  if (call->effect == OPAQUE) stop_preloading();
  bool needs_result = true;
  if (is_file_call(call)) needs_result = begin_file_call(task);
  if (is_socket_call(call)) needs_result = begin_socket_call(task);
  if (is_process_call(call)) needs_result = begin_process_call(task);
  if (!needs_result && !task->pending.is_blind) forget_call(task);
}

static void log_result(struct task *task, int64_t result) {
  const struct pending *pending = &task->pending;
  const struct call *call = pending->call;
  if (call->effect == UNKNOWN) {
    if (result != -ENOSYS)
      log_gap("the command made system call %" PRIu64 ", which the tracer does not know", pending->number);
  } else if (call->effect == OPAQUE) {
    if (result >= 0 || result == -EINPROGRESS)
      log_gap("the command called %s, whose effect cannot be followed", call->name);
  } else if (pending->is_blind) {
    // A name that is too long for the kernel is so on every machine.
    if (!is_silent(result) && result != -ENAMETOOLONG && result != -EINVAL && result != BROKEN_OFF)
      log_gap("the tracer could not read what %s was given", call->name);
  } else if (is_socket_call(call)) {
    end_socket_call(task, result);
  } else if (!is_silent(result)) {
    if (is_file_call(call)) end_file_call(task, result);
    else end_process_call(task, result);
  }
}

void end_call(struct task *task, int64_t result) {
  if (!task->pending.call) return;
  log_result(task, result);
  forget_call(task);
}

void break_off_call(struct task *task) { end_call(task, BROKEN_OFF); }
