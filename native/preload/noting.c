// Makes a call without a stop, and lets the tracer know of it.
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sys/syscall.h>

#include "library.h"
#include "paths.h"

/** The sixth argument is the address that the call returns to, XORed with `mark`. */
static long call_with(uint64_t mark, long number, long first, long second, long third, long fourth, long fifth) {
#ifdef __x86_64__
  register long r10 __asm__("r10") = fourth, r8 __asm__("r8") = fifth;
  __asm__ volatile("lea 1f(%%rip), %%r9\n xor %[mark], %%r9\n syscall\n 1:"
                   : "+a"(number)
                   : "D"(first), "S"(second), "d"(third), "r"(r10), "r"(r8), [mark] "b"(mark)
                   : "r9", "rcx", "r11", "cc", "memory");
  return number;
#else
  register long x0 __asm__("x0") = first, x1 __asm__("x1") = second, x2 __asm__("x2") = third;
  register long x3 __asm__("x3") = fourth, x4 __asm__("x4") = fifth, x8 __asm__("x8") = number;
  __asm__ volatile("adr x5, 1f\n eor x5, x5, %[mark]\n svc 0\n 1:"
                   : "+r"(x0)
                   : "r"(x1), "r"(x2), "r"(x3), "r"(x4), "r"(x8), [mark] "r"(mark)
                   : "x5", "memory");
  return x0;
#endif
}

long marked_call(long number, long first, long second, long third, long fourth, long fifth) {
  return call_with(CALL_MARK, number, first, second, third, fourth, fifth);
}

static void report(const struct look *look, long result) {
  struct report told = {.number = (uint64_t)look->number, .result = result};
  told.args[0] = (uint64_t)look->folder;
  told.args[1] = (uint64_t)look->path;
  for (size_t index = 0; index < 3; index++) told.args[2 + index] = (uint64_t)look->others[index];
  call_with(0, SYS_faccessat, REPORT_DESCRIPTOR, (long)&told, 0, 0, 0);
}

/** Returns the length of the real path behind a descriptor or AT_FDCWD, or 0 if it has none or needs more room. */
static size_t path_behind(int fd, char *path, size_t room) {
  long length;
  if (fd == AT_FDCWD) {
    length = marked_call(SYS_getcwd, (long)path, (long)room, 0, 0, 0) - 1;
  } else {
    char link[32] = "/proc/thread-self/fd/";
    size_t end = length_of(link) + 1;
    for (int rest = fd; rest >= 10; rest /= 10) end++;
    for (int rest = fd; link[end - 1] != '/'; rest /= 10) link[--end] = (char)('0' + rest % 10);
    length = marked_call(SYS_readlinkat, AT_FDCWD, (long)link, (long)path, (long)room, 0);
  }
  if (length <= 0 || (size_t)length >= room || path[0] != '/') return 0;
  path[length] = '\0';
  return ends_with(path, " (deleted)") ? 0 : (size_t)length;
}

/** Returns how many bytes the paths take, or 0 if only the tracer can tell what they are. */
static size_t write_paths(const struct look *look, long result, char paths[NOTE_PATH_BYTES]) {
  size_t used = 0;
  if (look->path[0] != '/') {
    if (!(used = path_behind(look->folder, paths, NOTE_PATH_BYTES))) return 0;
    paths[used++] = '/';
  }
  for (const char *from = look->path; used < NOTE_PATH_BYTES && *from;) paths[used++] = *from++;
  if (used + 2 > NOTE_PATH_BYTES) return 0;
  paths[used] = '\0';
  tidy(paths);
  if (is_kernel_view(paths)) return 0;

  used = length_of(paths) + 1;
  paths[used] = '\0';
  if (look->kind != NOTE_OF_OPEN || result < 0) return used + 1;
  size_t real_length = path_behind((int)result, paths + used, NOTE_PATH_BYTES - used);
  return real_length ? used + real_length + 1 : 0;
}

/** Fails if the note's place is still taken, which is how the tracer comes to read a full round of notes. */
static bool post(const struct note_content *content, size_t path_bytes) {
  uint32_t number = atomic_fetch_add(&notes->next_number, 1), expected = NOTE_FREE;
  struct note *note = &notes->places[number % NOTE_COUNT];
  if (!atomic_compare_exchange_strong(&note->state, &expected, NOTE_CLAIMED)) return false;
  for (size_t at = 0; at < offsetof(struct note_content, paths) + path_bytes; at++)
    ((char *)&note->content)[at] = ((const char *)content)[at];
  atomic_store(&note->state, NOTE_READY);
  if ((int32_t)(atomic_load(&notes->read_up_to) - number) > 0) atomic_store(&notes->has_late_note, true);
  return true;
}

static bool leave_note(const struct look *look, long result) {
  // Only these results prove that the kernel could read the path, and so that we can.
  bool is_no_link = look->kind == NOTE_OF_READ_LINK && result == -EINVAL;
  if (result < 0 && result != -ENOENT && result != -ENOTDIR && !is_no_link) return false;
  if (!look->path || !look->path[0]) return true;

  struct note_content content;
  content.program = own_program;
  content.kind = look->kind;
  content.open_flags = (uint32_t)look->others[0];
  content.no_follow = look->no_follow && !asks_for_folder(look->path);
  content.error = result < 0 ? (int32_t)-result : 0;
  size_t path_bytes = write_paths(look, result, content.paths);
  return path_bytes && post(&content, path_bytes);
}

long noted_call(struct look look) {
  // An open may wait for good, as at a named pipe, so a thread can be cancelled in it.
  int cancelling = PTHREAD_CANCEL_DEFERRED;
  if (look.kind == NOTE_OF_OPEN) pthread_setcanceltype(PTHREAD_CANCEL_ASYNCHRONOUS, &cancelling);
  long result = marked_call(look.number, look.folder, (long)look.path, look.others[0], look.others[1], look.others[2]);
  if (look.kind == NOTE_OF_OPEN) pthread_setcanceltype(cancelling, NULL);

  if (!leave_note(&look, result)) report(&look, result);
  if (result >= 0) return result;
  errno = (int)-result;
  return -1;
}

long noted_access(int folder, const char *path, int mode, int flags) {
  long number = flags ? SYS_faccessat2 : SYS_faccessat;
  return noted_call((struct look){NOTE_OF_LOOK, flags & AT_SYMLINK_NOFOLLOW, number, folder, path, {mode, flags}});
}

long noted_read_link(int folder, const char *path, char *target, size_t size) {
  // The kernel refuses an empty buffer with the EINVAL that otherwise means a file which is no link.
  enum note_kind kind = (int)size > 0 ? NOTE_OF_READ_LINK : NOTE_OF_LOOK;
  return noted_call((struct look){kind, true, SYS_readlinkat, folder, path, {(long)target, (long)size}});
}
