#include "filter.h"

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "../calls/numbers.h"
#include "../calls/table.h"
#include "../preload/notes.h"

static struct sock_filter steps[BPF_MAXINSNS];
static unsigned short step_count;

static void add(uint16_t code, uint32_t value) { steps[step_count++] = (struct sock_filter){code, 0, 0, value}; }

/** Skips `if_so` or `if_not` steps, by how the loaded word compares with a value. */
static void branch(uint16_t test, uint32_t value, uint8_t if_so, uint8_t if_not) {
  steps[step_count++] = (struct sock_filter){BPF_JMP | test, if_so, if_not, value};
}

static void load(size_t offset) { add(BPF_LD | BPF_W | BPF_ABS, (uint32_t)offset); }
/** The lower half of an argument, counted from 1. */
static void load_argument(unsigned place) { load(offsetof(struct seccomp_data, args) + 8 * (place - 1)); }
static void answer(uint32_t action) { add(BPF_RET | BPF_K, action); }

static void allow_harmless_ranges(void) {
  for (uint32_t first = 0, end; first < CALL_NUMBERS; first = end + 1) {
    for (end = first; is_harmless(end);) end++;
    if (end == first) continue;
    branch(BPF_JGE, first, 0, 2);
    branch(BPF_JGE, end, 1, 0);
    answer(SECCOMP_RET_ALLOW);
  }
}

static void decide_by_flags(void) {
  for (uint32_t number = 0; number < CALL_NUMBERS; number++) {
    const struct call *call = call_numbered(number);
    if (!call->only_with) continue;
    branch(BPF_JEQ, number, 0, 4);
    load_argument(call->flags);
    branch(BPF_JSET, call->only_with, 0, 1);
    answer(SECCOMP_RET_TRACE);
    answer(SECCOMP_RET_ALLOW);
  }
}

/** Stops at any call that the preloaded library has not marked. */
static void allow_marked(void) {
  for (unsigned half = 0; half < 2; half++) {
    load(offsetof(struct seccomp_data, instruction_pointer) + 4 * half);
    add(BPF_MISC | BPF_TAX, 0);
    load(offsetof(struct seccomp_data, args[5]) + 4 * half);
    add(BPF_ALU | BPF_XOR | BPF_X, 0);
    branch(BPF_JEQ, (uint32_t)(CALL_MARK >> 32 * half), 1, 0);
    answer(SECCOMP_RET_TRACE);
  }
  answer(SECCOMP_RET_ALLOW);
}

bool install_filter(void) {
  load(offsetof(struct seccomp_data, arch));
  branch(BPF_JEQ, OWN_ARCHITECTURE, 1, 0);
  answer(SECCOMP_RET_TRACE);
  load(offsetof(struct seccomp_data, nr));
  allow_harmless_ranges();
  decide_by_flags();
  // Files that are opened through io_uring cannot be seen. Refused it, programs use plain calls.
  branch(BPF_JEQ, SYS_io_uring_setup, 0, 1);
  answer(SECCOMP_RET_ERRNO | ENOSYS);
  allow_marked();

  struct sock_fprog program = {step_count, steps};
  // Without this flag, kernels before 5.16 take a filter for a sandbox, and slow it down to guard against Spectre.
  unsigned flags = SECCOMP_FILTER_FLAG_SPEC_ALLOW;
  return !prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) && !syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, flags, &program);
}
