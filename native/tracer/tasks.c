#include "tasks.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/uio.h>
#include <unistd.h>

enum { BUCKETS = 256, USUAL_PATH_BYTES = 256, FIRST_CONTENT_BYTES = 8192 };

static struct task *buckets[BUCKETS];

struct task *task_with(pid_t id) {
  struct task *task = buckets[id % BUCKETS];
  while (task && task->id != id) task = task->next;
  return task;
}

struct task *add_task(pid_t id, uint32_t program) {
  struct task *task = resized(NULL, sizeof *task);
  *task = (struct task){.next = buckets[id % BUCKETS], .id = id, .program = program};
  return buckets[id % BUCKETS] = task;
}

void remove_task(struct task *task) {
  struct task **link = &buckets[task->id % BUCKETS];
  while (*link != task) link = &(*link)->next;
  *link = task->next;
  free(task);
}

void each_task(void (*visit)(struct task *)) {
  for (size_t index = 0; index < BUCKETS; index++) {
    for (struct task *task = buckets[index]; task; task = task->next) visit(task);
  }
}

size_t read_some_memory(const struct task *task, uint64_t address, void *into, size_t length) {
  struct iovec ours = {into, length}, theirs = {(void *)address, length};
  ssize_t got = process_vm_readv(task->id, &ours, 1, &theirs, 1, 0);
  return got < 0 ? 0 : (size_t)got;
}

bool read_memory(const struct task *task, uint64_t address, void *into, size_t length) {
  return read_some_memory(task, address, into, length) == length;
}

bool write_memory(const struct task *task, uint64_t address, void *from, size_t length) {
  struct iovec ours = {from, length}, theirs = {(void *)address, length};
  return process_vm_writev(task->id, &ours, 1, &theirs, 1, 0) == (ssize_t)length;
}

bool read_string(const struct task *task, uint64_t address, char *into, size_t size) {
  size_t got = read_some_memory(task, address, into, size < USUAL_PATH_BYTES ? size : USUAL_PATH_BYTES);
  return memchr(into, '\0', got) || memchr(into, '\0', read_some_memory(task, address, into, size));
}

char *read_proc_file(pid_t id, const char *name, size_t *length) {
  static char *content;
  static size_t size;
  char file[64];
  snprintf(file, sizeof file, "/proc/%d/%s", id, name);
  int fd = open(file, O_RDONLY | O_CLOEXEC);
  if (fd < 0) return NULL;
  ssize_t got;
  *length = 0;
  do {
    if (*length + 1 >= size) content = resized(content, size = size ? 4 * size : FIRST_CONTENT_BYTES);
    got = read(fd, content + *length, size - *length - 1);
    if (got > 0) *length += (size_t)got;
  } while (got > 0 || (got < 0 && errno == EINTR));
  close(fd);
  content[*length] = '\0';
  return got < 0 ? NULL : content;
}

bool was_killed(const struct task *task) {
  unsigned long unused;
  return ptrace(PTRACE_GETEVENTMSG, task->id, NULL, &unused) < 0 && errno == ESRCH;
}
