#include "loop.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../calls/calls.h"
#include "../log/log.h"
#include "filter.h"
#include "preloading.h"

/** How long what the command started may outlive it, as a helper does that ends when its input closes. */
enum { LINGER_SECONDS = 1 };
enum { CALL_END_SIGNAL = SIGTRAP | 0x80 };

/** The kernel's `struct ptrace_syscall_info`. C libraries differ in how they name it. */
struct call_info {
  uint8_t stage;
  uint32_t architecture;
  uint64_t instruction, stack;
  union {
    struct {
      uint64_t number, args[6];
    };
    int64_t result;
  };
};

static volatile sig_atomic_t is_time_up;

static long request(int what, pid_t id, uint64_t address, uint64_t data) {
  return syscall(SYS_ptrace, what, id, address, data);
}

bool seize(pid_t command) {
  unsigned options = PTRACE_O_TRACESECCOMP | PTRACE_O_TRACESYSGOOD | PTRACE_O_TRACEEXEC | PTRACE_O_TRACECLONE |
                     PTRACE_O_TRACEFORK | PTRACE_O_TRACEVFORK;
  return request(PTRACE_SEIZE, command, 0, options) == 0;
}

/** Fails for a thread that was killed while it stood still. Its end is reported next. */
static bool get_call_info(const struct task *task, struct call_info *info) {
  if (request(PTRACE_GET_SYSCALL_INFO, task->id, sizeof *info, (uint64_t)info) > 0) return true;
  if (errno != ESRCH) log_gap("the kernel does not say which call a process makes, as Linux 5.3 and later do");
  return false;
}

/** The other thread that a fork or the start of a program concerns, or 0. */
static pid_t other_thread(const struct task *task) {
  unsigned long id = 0;
  request(PTRACE_GETEVENTMSG, task->id, 0, (uint64_t)&id);
  return (pid_t)id;
}

static bool is_traced(pid_t id) {
  siginfo_t unused;
  return waitid(P_PID, (id_t)id, &unused, WEXITED | WNOHANG | WNOWAIT | __WALL) == 0;
}

static pid_t id_after(const char *status, const char *label) {
  const char *found = status ? strstr(status, label) : NULL;
  return found ? atoi(found + strlen(label)) : 0;
}

/** For a thread that stops before its parent has told of it. The parent is then still in its fork. */
static struct task *adopt(pid_t id) {
  size_t length;
  const char *status = read_proc_file(id, "status", &length);
  pid_t process = id_after(status, "\nTgid:");
  const struct task *parent = task_with(process == id ? id_after(status, "\nPPid:") : process);
  return add_task(id, parent ? parent->program : FIRST_PROGRAM);
}

static void on_fork(const struct task *parent) {
  pid_t id = other_thread(parent);
  if (id && !task_with(id) && is_traced(id)) add_task(id, parent->program);
}

/** A thread that starts a program takes over the id of its process, whose other threads have ended. */
static void on_exec(struct task *task) {
  struct task *starter = task_with(other_thread(task));
  if (starter && starter != task) {
    break_off_call(task);
    task->pending = starter->pending;
    remove_task(starter);
  }
  program_started(task);
  preload_into(task);
}

static void on_call(struct task *task) {
  struct call_info info;
  if (!get_call_info(task, &info)) return;
  if (info.architecture != OWN_ARCHITECTURE)
    log_gap("the command ran a 32-bit program, whose calls the tracer does not know");
  else if (!take_report(task, info.number, info.args)) begin_call(task, info.number, info.args);
}

static void on_call_end(struct task *task) {
  struct call_info info;
  if (get_call_info(task, &info)) end_call(task, info.result);
}

static int event_of(int status) { return status >> 16; }

/** Returns whether the end of the thread's call is of interest. */
static bool take_stop(pid_t id, int status) {
  struct task *task = task_with(id);
  if (!task) task = adopt(id);
  switch (event_of(status)) {
  case PTRACE_EVENT_SECCOMP: on_call(task); break;
  case PTRACE_EVENT_EXEC: on_exec(task); break;
  case PTRACE_EVENT_CLONE:
  case PTRACE_EVENT_FORK:
  case PTRACE_EVENT_VFORK: on_fork(task); break;
  default:
    if (WSTOPSIG(status) == CALL_END_SIGNAL) on_call_end(task);
  }
  return task->pending.call != NULL;
}

static void take_end(pid_t id) {
  struct task *task = task_with(id);
  if (!task) return;
  break_off_call(task);
  remove_task(task);
}

/** A signal is passed on, and a thread that a signal has stopped stays so until SIGCONT. */
static void resume(pid_t id, int status, bool until_call_ends) {
  int signal = WSTOPSIG(status);
  bool is_job_stop = event_of(status) == PTRACE_EVENT_STOP && signal != SIGTRAP;
  bool is_signal = event_of(status) == 0 && signal != CALL_END_SIGNAL;
  if (is_job_stop) request(PTRACE_LISTEN, id, 0, 0);
  else request(until_call_ends ? PTRACE_SYSCALL : PTRACE_CONT, id, 0, is_signal ? (uint64_t)signal : 0);
}

static void on_alarm(int signal) { is_time_up = signal; }

/** The alarm repeats, since one that comes just before a wait does not end that wait. */
static void set_alarm(bool on) {
  struct itimerval timer = {.it_value.tv_sec = on ? LINGER_SECONDS : 0, .it_interval.tv_usec = 20000};
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
  setitimer(ITIMER_REAL, &timer, NULL);
}

static void log_survivor(struct task *task) {
  break_off_call(task);
  if (is_traced(task->id)) log_once((struct event){.kind = SURVIVED, .program = task->program});
}

/** Returns 0 if the alarm came first, and -1 if no thread is left. */
static pid_t next_report(int *status) {
  pid_t id = waitpid(-1, status, __WALL);
  return id < 0 && errno == EINTR ? 0 : id;
}

void follow(pid_t command) {
  int status;
  pid_t id;
  add_task(command, 0);
  while (!is_time_up && (id = next_report(&status)) >= 0) {
    if (id == 0) continue;
    take_notes();
    if (WIFSTOPPED(status)) {
      resume(id, status, take_stop(id, status));
      continue;
    }
    take_end(id);
    if (id == command) set_alarm(true);
  }
  stop_preloading();
  take_notes();
  each_task(log_survivor);
  log_close();
  set_alarm(false);

  // Survivors keep the filter, under which their calls would fail if they had no tracer.
  while ((id = next_report(&status)) >= 0) {
    if (id && WIFSTOPPED(status)) resume(id, status, false);
  }
}
