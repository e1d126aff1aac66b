// What the calls on sockets say about where a command listened and where it connected.
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/xattr.h>

#include "calls.h"
#include "names.h"

static int socket_of(const struct task *task) { return (int)argument(task, 1); }

static bool is_datagram(const struct task *task) {
  char link[64], protocol[32] = "";
  snprintf(link, sizeof link, "/proc/%d/fd/%d", task->id, socket_of(task));
  getxattr(link, "system.sockprotoname", protocol, sizeof protocol - 1);
  return !strncmp(protocol, "UDP", 3);
}

bool begin_socket_call(struct task *task) {
  if (task->pending.call->effect != ASK_ADDRESS) return true;
  // A server that leaves its port to the kernel has to ask for it. A client's own port says nothing.
  const struct text *socket = label_of(task, socket_of(task));
  return socket && socket->is_server;
}

/** The length follows the address among the arguments. `getsockname` has it behind a pointer. */
static struct text *read_address(struct task *task, struct file *file) {
  const struct call *call = task->pending.call;
  union {
    struct sockaddr_un local;
    char bytes[sizeof(struct sockaddr_storage) + 1];
  } address = {.bytes = ""};
  uint64_t given = argument(task, call->operands[0].path + 1u);
  socklen_t length = (socklen_t)given;
  if (call->effect == ASK_ADDRESS && !read_memory(task, given, &length, sizeof length)) return NULL;
  if (length >= sizeof address.bytes) length = sizeof address.bytes - 1;
  if (!read_memory(task, argument(task, call->operands[0].path), address.bytes, length)) return NULL;
  const char *path = address.bytes + offsetof(struct sockaddr_un, sun_path);
  if (address.local.sun_family == AF_UNIX && *path) file->name = name_from_cwd(task, path);
  return task->pending.is_blind ? NULL : text_of_bytes(address.bytes, length);
}

void end_socket_call(struct task *task, int64_t result) {
  enum effect effect = task->pending.call->effect;
  // A connection counts even if it was refused: on another day a server may answer.
  if (result == BROKEN_OFF || result == -EFAULT || result == -EBADF || (result < 0 && effect != CONNECT)) return;
  struct text *socket = effect == BIND || effect == LISTEN ? label_of(task, socket_of(task)) : NULL;
  if (socket) socket->is_server = true;
  if (effect == LISTEN) return;

  struct file file = {0};
  struct text *address = read_address(task, &file);
  if (!address) {
    if (!was_killed(task)) log_gap("the tracer could not read what %s was given", task->pending.call->name);
    return;
  }
  if (file.name && result == -ENOENT) return log_name(MISSED, task->program, &file);
  if (file.name && effect == BIND) log_made(task, &(struct file){.name = file.name, .no_follow = true});
  uint16_t kind = effect == CONNECT ? CONNECTED : BOUND, flags = is_datagram(task) ? IS_DATAGRAM : 0;
  log_once((struct event){kind, flags, task->program, {id_of(address), id_of(file.name)}});
}
