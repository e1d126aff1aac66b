#include "new-program.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <sys/user.h>
#include <unistd.h>

#include "../preload/paths.h"

#ifdef __x86_64__
#define STACK_POINTER rsp
#else
#define STACK_POINTER sp
#endif

enum { FIRST_WORDS = 512, STACK_ALIGNMENT = 16, LOADER_HEAD_BYTES = 4096, MOST_SEGMENTS = 32, MOST_DYNAMIC = 128 };

/** The top of a new program's stack: the count of its words, their addresses, the variables', and the auxiliary vector.
 */
struct start {
  uint64_t *words;
  /** The places of the first variable and of the vector, and the length of it all. */
  size_t variables, vector, count;
};

static bool find_parts(struct start *start, size_t available) {
  if (!available || start->words[0] >= available) return false;
  size_t at = start->variables = start->words[0] + 2;
  while (at < available && start->words[at]) at++;
  start->vector = ++at;
  while (at < available && start->words[at] != AT_NULL) at += 2;
  start->count = at + 2;
  return start->count <= available;
}

static bool read_start(const struct task *task, uint64_t stack, struct start *start) {
  for (size_t wanted = FIRST_WORDS;; wanted *= 4) {
    start->words = resized(start->words, wanted * sizeof(uint64_t));
    size_t got = read_some_memory(task, stack, start->words, wanted * sizeof(uint64_t)) / sizeof(uint64_t);
    if (find_parts(start, got)) return true;
    if (got < wanted) return false;
  }
}

static uint64_t auxiliary(const struct start *start, uint64_t key) {
  for (size_t at = start->vector; at < start->count; at += 2) {
    if (start->words[at] == key) return start->words[at + 1];
  }
  return 0;
}

/** AppArmor and SELinux may give a program a label of its own. */
static bool has_our_label(const struct task *task) {
  static struct text *ours;
  static bool is_known;
  size_t length;
  const char *label;
  if (!is_known && (label = read_proc_file(getpid(), "attr/current", &length))) ours = text_of(label);
  is_known = true;
  return !ours || ((label = read_proc_file(task->id, "attr/current", &length)) && !strcmp(label, ours->bytes));
}

/** A program with other rights may not open the tracer's files, and its loader would complain. */
static bool has_our_rights(const struct task *task, const struct start *start) {
  return !auxiliary(start, AT_SECURE) && auxiliary(start, AT_UID) == getuid() && auxiliary(start, AT_GID) == getgid() &&
         has_our_label(task);
}

/** The loader's own symbols, at its start, name the versions of glibc that it serves. musl's loader has none. */
static bool has_recent_glibc(const struct task *task, const struct start *start) {
  static const char VERSION[] = "GLIBC_2.34";
  char head[LOADER_HEAD_BYTES];
  uint64_t loader = auxiliary(start, AT_BASE);
  return loader && memmem(head, read_some_memory(task, loader, head, sizeof head), VERSION, sizeof VERSION);
}

/** Such as LD_PRELOAD and LD_AUDIT, or LD_DEBUG, which would show the library. */
static bool steers_loader(const char *variable) {
  return starts_with(variable, "LD_") && !starts_with(variable, "LD_LIBRARY_PATH=") &&
         !starts_with(variable, "LD_RUN_PATH=");
}

/** The variables lie one after the other, and the program's own path follows them. */
static bool has_plain_environment(const struct task *task, const struct start *start) {
  uint64_t first = start->words[start->variables], end = auxiliary(start, AT_EXECFN);
  if (!first) return true;
  if (end <= first) return false;
  size_t size = end - first;
  char *variables = resized(NULL, size + 1);
  variables[size] = '\0';
  bool is_plain = read_memory(task, first, variables, size);
  for (size_t at = 0; is_plain && at < size; at += strlen(variables + at) + 1)
    is_plain = !steers_loader(variables + at);
  free(variables);
  return is_plain;
}

/** Returns how many entries of the program's dynamic section were read. `base` is where the program was loaded. */
static size_t read_dynamic(const struct task *task, const struct start *start, Elf64_Dyn entries[MOST_DYNAMIC],
                           uint64_t *base) {
  Elf64_Phdr segments[MOST_SEGMENTS];
  uint64_t table = auxiliary(start, AT_PHDR), count = auxiliary(start, AT_PHNUM);
  if (count > MOST_SEGMENTS || !read_memory(task, table, segments, count * sizeof *segments)) return 0;
  const Elf64_Phdr *own = NULL, *dynamic = NULL;
  for (size_t index = 0; index < count; index++) {
    if (segments[index].p_type == PT_PHDR) own = &segments[index];
    if (segments[index].p_type == PT_DYNAMIC) dynamic = &segments[index];
  }
  if (!own || !dynamic || dynamic->p_memsz > MOST_DYNAMIC * sizeof *entries) return 0;
  *base = table - own->p_vaddr;
  return read_some_memory(task, *base + dynamic->p_vaddr, entries, dynamic->p_memsz) / sizeof *entries;
}

/** The library must bring in nothing that the program would not load, and a sanitizer insists on being loaded first. */
static bool has_plain_libraries(const struct task *task, const struct start *start) {
  Elf64_Dyn entries[MOST_DYNAMIC];
  uint64_t base = 0, names = 0;
  size_t count = read_dynamic(task, start, entries, &base);
  for (size_t index = 0; index < count; index++) {
    if (entries[index].d_tag == DT_STRTAB) names = base + entries[index].d_un.d_ptr;
  }
  bool needs_c_library = false;
  for (size_t index = 0; index < count; index++) {
    char name[256];
    if (entries[index].d_tag != DT_NEEDED) continue;
    if (!read_string(task, names + entries[index].d_un.d_val, name, sizeof name)) return false;
    if (strstr(name, "san.so") || strstr(name, "clang_rt.")) return false;
    needs_c_library |= !strcmp(name, "libc.so.6");
  }
  return needs_c_library;
}

/** Writes the start again further down the stack, with the added variables in it and the block behind it. */
static uint64_t rewrite(const struct task *task, uint64_t stack, struct start *start, const void *block, size_t size,
                        const size_t offsets[ADDED_VARIABLES]) {
  size_t room = (size + STACK_ALIGNMENT - 1) / STACK_ALIGNMENT * STACK_ALIGNMENT;
  size_t count = start->count + ADDED_VARIABLES, end = start->vector - 1;
  uint64_t lower = stack - room - ADDED_VARIABLES * sizeof(uint64_t);
  uint64_t *words = start->words = resized(start->words, count * sizeof *words + size);
  memmove(words + end + ADDED_VARIABLES, words + end, (start->count - end) * sizeof *words);
  for (size_t index = 0; index < ADDED_VARIABLES; index++)
    words[end + index] = lower + count * sizeof *words + offsets[index];
  memcpy(words + count, block, size);
  // Only the lowest page can be missing, and then nothing is written.
  return write_memory(task, lower, words, count * sizeof *words + size) ? lower : stack;
}

void add_variables_if_fit(const struct task *task, const void *block, size_t size,
                          const size_t offsets[ADDED_VARIABLES]) {
  struct user_regs_struct registers;
  struct iovec view = {&registers, sizeof registers};
  // A 32-bit program has fewer bytes of registers.
  if (ptrace(PTRACE_GETREGSET, task->id, NT_PRSTATUS, &view) || view.iov_len != sizeof registers) return;
  struct start start = {0};
  if (read_start(task, registers.STACK_POINTER, &start) && has_recent_glibc(task, &start) &&
      has_plain_environment(task, &start) && has_plain_libraries(task, &start) && has_our_rights(task, &start)) {
    registers.STACK_POINTER = rewrite(task, registers.STACK_POINTER, &start, block, size, offsets);
    ptrace(PTRACE_SETREGSET, task->id, NT_PRSTATUS, &view);
  }
  free(start.words);
}
