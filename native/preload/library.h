// The library that the tracer preloads to spare a program most of its stops. notes.h says how.
//
// It runs in signal handlers, after `vfork` and inside allocators, so it takes no lock, and keeps no memory and no
// descriptor. Whatever it is unsure of, it leaves to the C library, whose calls stop as usual.
#pragma once
#include <stddef.h>

#include "notes.h"

// clang-format off
#define EACH_WRAPPED(DO) \
  DO(open) DO(open64) DO(openat) DO(openat64) DO(__open_2) DO(__open64_2) DO(__openat_2) DO(__openat64_2) \
  DO(stat) DO(stat64) DO(lstat) DO(lstat64) DO(fstat) DO(fstat64) DO(fstatat) DO(fstatat64) DO(statx) \
  DO(__xstat) DO(__xstat64) DO(__lxstat) DO(__lxstat64) DO(__fxstat) DO(__fxstat64) DO(__fxstatat) DO(__fxstatat64) \
  DO(access) DO(faccessat) DO(readlink) DO(readlinkat) DO(realpath) DO(__realpath_chk) DO(canonicalize_file_name) \
  DO(syscall)
// clang-format on

#define AS_PLACE(name) PLACE_OF_##name,
enum wrapped { EACH_WRAPPED(AS_PLACE) WRAPPED_COUNT };

/** The function that a program would have called without this library. */
void *next_function(enum wrapped place);

/**
 * Begins the definition of a function that takes the place of the C library's. It has another name in C, so that the
 * headers' claims, such as that a path is never NULL, do not reach our code.
 */
#define WRAPPER(result, name, parameters) \
  __attribute__((visibility("default"))) result wrapped_##name parameters __asm__(#name); \
  result wrapped_##name parameters
#define NEXT(name) ((__typeof__(&wrapped_##name))next_function(PLACE_OF_##name))

/** NULL unless the tracer has greeted this program, and its functions are the C library's own. */
extern struct notes *notes;
extern uint32_t own_program;

static inline bool is_active(void) { return notes && !atomic_load_explicit(&notes->is_off, memory_order_relaxed); }

/** A system call that does not stop. As the kernel does, it returns an error's number negated. */
long marked_call(long number, long first, long second, long third, long fourth, long fifth);

/** A system call whose first two arguments are a folder and a path, and which changes nothing. */
struct look {
  enum note_kind kind;
  bool no_follow;
  long number;
  int folder;
  const char *path;
  long others[3];
};

/** Makes the call, and lets the tracer know. As the C library does, it returns -1 and sets `errno` for an error. */
long noted_call(struct look look);
long noted_access(int folder, const char *path, int mode, int flags);
long noted_read_link(int folder, const char *path, char *target, size_t size);
