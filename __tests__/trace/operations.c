// Does the file operations that its arguments name, five words to each, and prints a line on how each went.
//   who:   self, thread, child, or program (a child that starts this program again)
//   style: plain (the oldest call that there is), at (from the working directory), folder (from an open folder), root
#define _GNU_SOURCE
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void *operate(void *words) {
  char **word = words, *style = word[1], *verb = word[2];
  char cwd[4096] = "", a[8192], b[8192], seen[4096] = "";
  if (!getcwd(cwd, sizeof cwd)) return printf("\t-1\t\n"), fflush(stdout), NULL;
  int plain = !strcmp(style, "plain"), root = !strcmp(style, "root");
  int at = strcmp(style, "folder") ? AT_FDCWD : open(".", O_PATH);
  snprintf(a, sizeof a, "%s%s%s", root ? cwd : "", root ? "/" : "", word[3]);
  snprintf(b, sizeof b, "%s%s%s", root ? cwd : "", root ? "/" : "", word[4]);
  struct stat status;
  int result = -1, fd = -1;

#define IS(name) (!strcmp(verb, name))
  if (IS("read") && (result = fd = openat(at, a, O_RDONLY)) >= 0) read(fd, seen, sizeof seen - 1);
  if (IS("write")) result = fd = plain ? creat(a, 0644) : openat(at, a, O_WRONLY | O_CREAT | O_TRUNC, 0644);
  if (IS("append")) result = fd = openat(at, a, O_WRONLY | O_CREAT | O_APPEND, 0644);
  if (IS("create")) result = fd = openat(at, a, O_WRONLY | O_CREAT | O_EXCL, 0644);
  if (fd >= 0 && !IS("read")) write(fd, "+", 1);
  if (IS("stat")) result = plain ? access(a, F_OK) : fstatat(at, a, &status, 0);
  if (IS("lstat")) result = plain ? lstat(a, &status) : fstatat(at, a, &status, AT_SYMLINK_NOFOLLOW);
  if (IS("readlink")) result = plain ? readlink(a, seen, sizeof seen - 1) : readlinkat(at, a, seen, sizeof seen - 1);
  if (IS("realpath")) result = realpath(a, seen) ? 0 : -1;
  if (IS("symlink")) result = plain ? symlink(b, a) : symlinkat(b, at, a);
  if (IS("link")) result = plain ? link(a, b) : linkat(at, a, at, b, 0);
  if (IS("mkdir")) result = plain ? mkdir(a, 0755) : mkdirat(at, a, 0755);
  if (IS("unlink")) result = plain ? unlink(a) : unlinkat(at, a, 0);
  if (IS("rmdir")) result = plain ? rmdir(a) : unlinkat(at, a, AT_REMOVEDIR);
  if (IS("rename")) result = plain ? rename(a, b) : renameat(at, a, at, b);
  if (IS("chmod")) result = plain ? chmod(a, 0700) : fchmodat(at, a, 0700, 0);
  if (IS("truncate")) result = truncate(a, 0);
  if (IS("enter")) result = plain ? chdir(a) : (fd = openat(at, a, O_DIRECTORY)) < 0 ? -1 : fchdir(fd);
  if (IS("list") && (result = openat(at, a, O_DIRECTORY)) >= 0) {
    DIR *folder = fdopendir(result);
    for (struct dirent *entry; (entry = readdir(folder));) strcat(strcat(seen, entry->d_name), "/");
    closedir(folder);
  }

  printf("%s\t%d\t%s\n", cwd, result < 0 ? errno : 0, seen);
  fflush(stdout);
  if (fd >= 0) close(fd);
  if (at >= 0) close(at);
  return NULL;
}

int main(int count, char **words) {
  for (char **word = words + 1; word < words + count; word += 5) {
    pthread_t thread;
    if (!strcmp(*word, "self")) operate(word);
    else if (!strcmp(*word, "thread")) pthread_create(&thread, NULL, operate, word), pthread_join(thread, NULL);
    else if (fork()) wait(NULL);
    else if (!strcmp(*word, "child")) operate(word), _exit(0);
    else execl(words[0], words[0], "self", word[1], word[2], word[3], word[4], NULL), _exit(1);
  }
}
