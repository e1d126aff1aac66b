// The C library's functions that open, look at and ask about files, by all the names that programs know them.
#include <errno.h>
#include <fcntl.h>
#include <sys/syscall.h>

#include "library.h"

/** For a function that this library answers itself if `condition` holds, and that is otherwise passed on. */
#define WRAP(result, name, parameters, arguments, condition, own) \
  WRAPPER(result, name, parameters) { return is_active() && (condition) ? (result)(own) : NEXT(name) arguments; }

static bool only_reads(int flags) {
  return !(flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC | (O_TMPFILE & ~O_DIRECTORY)));
}

static long noted_open(int folder, const char *path, int flags) {
  return noted_call((struct look){NOTE_OF_OPEN, flags & O_NOFOLLOW, SYS_openat, folder, path, {flags}});
}

// On x64 and arm64, the mode that `open` may be given comes in the register of a plain argument.
#define WRAP_OPENS(bits) \
  WRAP(int, open##bits, (const char *path, int flags, int mode), (path, flags, mode), only_reads(flags), \
       noted_open(AT_FDCWD, path, flags)) \
  WRAP(int, __open##bits##_2, (const char *path, int flags), (path, flags), only_reads(flags), \
       noted_open(AT_FDCWD, path, flags)) \
  WRAP(int, openat##bits, (int at, const char *path, int flags, int mode), (at, path, flags, mode), only_reads(flags), \
       noted_open(at, path, flags)) \
  WRAP(int, __openat##bits##_2, (int at, const char *path, int flags), (at, path, flags), only_reads(flags), \
       noted_open(at, path, flags))
WRAP_OPENS()
WRAP_OPENS(64)

static long noted_stat(int folder, const char *path, void *status, int flags) {
  bool no_follow = flags & AT_SYMLINK_NOFOLLOW;
  return noted_call((struct look){NOTE_OF_LOOK, no_follow, SYS_newfstatat, folder, path, {(long)status, flags}});
}

/** Some versions of glibc make `fstat` a call with an empty path, which stops. */
static long held_stat(int fd, void *status) {
  long result = marked_call(SYS_fstat, fd, (long)status, 0, 0, 0);
  if (result < 0) errno = (int)-result;
  return result < 0 ? -1 : 0;
}

/** Programs that were built before glibc 2.33 name the layout of `struct stat` that they want. */
#ifdef __x86_64__
enum { KERNEL_LAYOUT = 1 };
#else
enum { KERNEL_LAYOUT = 0 };
#endif

#define WRAP_STATS(bits) \
  WRAP(int, stat##bits, (const char *path, void *into), (path, into), true, noted_stat(AT_FDCWD, path, into, 0)) \
  WRAP(int, lstat##bits, (const char *path, void *into), (path, into), true, \
       noted_stat(AT_FDCWD, path, into, AT_SYMLINK_NOFOLLOW)) \
  WRAP(int, fstat##bits, (int fd, void *into), (fd, into), true, held_stat(fd, into)) \
  WRAP(int, fstatat##bits, (int at, const char *path, void *into, int flags), (at, path, into, flags), true, \
       noted_stat(at, path, into, flags)) \
  WRAP(int, __xstat##bits, (int layout, const char *path, void *into), (layout, path, into), layout == KERNEL_LAYOUT, \
       noted_stat(AT_FDCWD, path, into, 0)) \
  WRAP(int, __lxstat##bits, (int layout, const char *path, void *into), (layout, path, into), layout == KERNEL_LAYOUT, \
       noted_stat(AT_FDCWD, path, into, AT_SYMLINK_NOFOLLOW)) \
  WRAP(int, __fxstat##bits, (int layout, int fd, void *into), (layout, fd, into), layout == KERNEL_LAYOUT, \
       held_stat(fd, into)) \
  WRAP(int, __fxstatat##bits, (int layout, int at, const char *path, void *into, int flags), \
       (layout, at, path, into, flags), layout == KERNEL_LAYOUT, noted_stat(at, path, into, flags))
WRAP_STATS()
WRAP_STATS(64)

static long noted_statx(int folder, const char *path, int flags, unsigned mask, void *status) {
  bool no_follow = flags & AT_SYMLINK_NOFOLLOW;
  return noted_call((struct look){NOTE_OF_LOOK, no_follow, SYS_statx, folder, path, {flags, mask, (long)status}});
}

// Where the kernel lacks `statx` or `faccessat2`, the C library has ways of its own.
WRAPPER(int, statx, (int at, const char *path, int flags, unsigned mask, void *into)) {
  if (!is_active()) return NEXT(statx)(at, path, flags, mask, into);
  int result = (int)noted_statx(at, path, flags, mask, into);
  return result < 0 && errno == ENOSYS ? NEXT(statx)(at, path, flags, mask, into) : result;
}

WRAPPER(int, faccessat, (int at, const char *path, int mode, int flags)) {
  if (!is_active()) return NEXT(faccessat)(at, path, mode, flags);
  int result = (int)noted_access(at, path, mode, flags);
  return result < 0 && errno == ENOSYS ? NEXT(faccessat)(at, path, mode, flags) : result;
}

WRAP(int, access, (const char *path, int mode), (path, mode), true, noted_access(AT_FDCWD, path, mode, 0))
WRAP(long, readlink, (const char *path, char *into, size_t size), (path, into, size), true,
     noted_read_link(AT_FDCWD, path, into, size))
WRAP(long, readlinkat, (int at, const char *path, char *into, size_t size), (at, path, into, size), true,
     noted_read_link(at, path, into, size))

/** Node calls `statx` this way. Any other call must leave no frame of ours on the stack, since it may be a `vfork`. */
WRAPPER(long, syscall, (long number, long a, long b, long c, long d, long e, long f)) {
  if (number == SYS_statx && is_active()) return noted_statx((int)a, (const char *)b, (int)c, (unsigned)d, (void *)e);
#ifdef __clang__
  __attribute__((musttail))
#endif
  return NEXT(syscall)(number, a, b, c, d, e, f);
}
