// Usage: tracer LOG PROGRAM [ARGUMENT...]
//
// Becomes PROGRAM, which so keeps this process's id, parent, streams and way of ending. The tracing is done by a
// grandchild in a session of its own: the program has no child that it did not start, and signals to it miss the
// tracer. If it cannot be traced, the program runs all the same, and LOG says why. With no arguments, this does
// nothing, which makes it a program to try the tracer on.
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../log/log.h"
#include "filter.h"
#include "loop.h"
#include "preloading.h"

/** As a shell reports them. */
enum { BAD_USAGE = 2, CANNOT_RUN = 126, NOT_FOUND = 127 };
/** The descriptor of the socket between the two sides, in the tracer. */
enum { LINE = 3, USUAL_DESCRIPTOR_LIMIT = 1024 };

static void say(int line, int number) { send(line, &number, sizeof number, MSG_NOSIGNAL); }

/** Returns -1 if the other side has gone. */
static int hear(int line) {
  int number;
  return recv(line, &number, sizeof number, MSG_WAITALL) == sizeof number ? number : -1;
}

/** Whoever reads the command's output must not wait for the tracer, which may outlive the command. */
static void keep_only(int line) {
  dup2(line, LINE);
  int nothing = open("/dev/null", O_RDWR);
  for (int fd = 0; fd < LINE; fd++) {
    if (dup2(nothing, fd) < 0) close(fd);
  }
  if (syscall(SYS_close_range, LINE + 1, ~0U, 0) == 0) return;
  for (int fd = LINE + 1; fd < USUAL_DESCRIPTOR_LIMIT; fd++) close(fd);
}

/** A command that looks for its own processes by their words, as `pkill -f` does, must not find the tracer. */
static void forget_words(char **words) {
  for (; *words; words++) memset(*words, 0, strlen(*words));
}

static void refuse(const char *what, int error) {
  log_gap("%s was refused: %s", what, strerror(error));
  log_close();
}

static void be_tracer(pid_t command, int line, char **words) {
  setsid();
  keep_only(line);
  signal(SIGXFSZ, SIG_IGN);
  if (!log_open(words[1])) return;

  say(LINE, getpid());
  if (hear(LINE) < 0) return;
  if (!seize(command)) return refuse("ptrace", errno);
  say(LINE, 0);
  prepare_preloading(words[0]);
  forget_words(words + 1);
  if (chdir("/")) return;
  int error = hear(LINE);
  if (error > 0) return refuse("a seccomp filter", error);
  close(LINE);
  follow(command);
}

static void be_traced(int line) {
  int tracer = hear(line);
  if (tracer < 0) return;
  // Under Yama, a process that is no ancestor may attach only if it is named.
  prctl(PR_SET_PTRACER, (long)tracer, 0L, 0L, 0L);
  say(line, 0);
  if (hear(line) == 0) say(line, install_filter() ? 0 : errno);
}

static void start_tracer(char **words) {
  int lines[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, lines)) return;
  pid_t command = getpid(), child = fork();
  if (child == 0) {
    close(lines[0]);
    if (fork() == 0) be_tracer(command, lines[1], words);
    _exit(0);
  }
  close(lines[1]);
  if (child > 0) waitpid(child, NULL, 0);
  be_traced(lines[0]);
}

int main(int count, char **words) {
  if (count == 1) return 0;
  if (count < 3) return fputs("Usage: tracer LOG PROGRAM [ARGUMENT...]\n", stderr), BAD_USAGE;
  char **command = words + 2;
  start_tracer(words);
  execv(command[0], command);
  int error = errno;
  fprintf(stderr, "%s: %s\n", command[0], strerror(error));
  return error == ENOENT ? NOT_FOUND : CANNOT_RUN;
}
