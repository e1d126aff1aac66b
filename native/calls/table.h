// Every system call that the tracer knows. One that is in neither list stops the command, and is a gap unless the
// kernel lacks it too.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum effect {
  UNKNOWN,
  /** It gives paths another meaning, or reaches files without one. It is a gap if it succeeds. */
  OPAQUE,

  LOOK,
  READ_LINK,
  OPEN,
  /** `openat2`, whose flags are in a structure. */
  OPEN_HOW,
  ENTER,
  LIST,
  MAKE,
  LINK,
  RENAME,
  REMOVE,
  CHANGE_MODE,
  TRUNCATE,
  /** It sets times, owners or extended attributes, which are no part of a result. */
  TOUCH,

  BIND,
  LISTEN,
  ASK_ADDRESS,
  CONNECT,

  START,
  CLONE,
  /** `clone3`, whose flags are in a structure. */
  CLONE_HOW,
  PTRACE,
  /** It takes rights away from a process, so that the preloaded library may no longer work there. */
  CONFINE,
  SECCOMP,
};

enum { MOST_OPERANDS = 2 };

/** Arguments are counted from 1, and 0 says that the call has no such argument. */
struct call {
  const char *name;
  enum effect effect;
  /** Each file is named by a descriptor, by a path, or by a path from a descriptor. A socket's `path` is its address.
   */
  struct operand {
    uint8_t descriptor, path;
  } operands[MOST_OPERANDS];
  /** The argument that holds its flags. */
  uint8_t flags;
  /** The flags that it has by its nature, as `creat` has O_TRUNC. */
  uint32_t implied;
  /** Whether it stops at a last link of its first operand, and the flag that turns this around. */
  bool no_follow;
  uint32_t follow_toggle;
  /** If set, the call is harmless unless its flags have one of these bits. */
  uint32_t only_with;
};

/** All the calls that we know have lower numbers. */
enum { CALL_NUMBERS = 512 };

const struct call *call_numbered(uint64_t number);
/** Whether a call says nothing about files, other programs or servers that we have not seen by then. */
bool is_harmless(uint32_t number);
