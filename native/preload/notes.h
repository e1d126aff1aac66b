// What the tracer and its preloaded library agree on.
//
// The library makes a call that changes nothing itself, with a mark that the filter lets pass, and leaves a note of it
// in memory that all the command's processes share. The tracer reads the notes at every stop, before anything else, so
// they keep their order with the calls that change files.
#pragma once
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/**
 * A call is marked if its sixth argument, XORed with the address that it returns to, is this. A value that is left in
 * that register, as for a signal handler, so marks no other call.
 */
#define CALL_MARK UINT64_C(0x5ca1ab1e7e11a7ed)

enum { NOTE_COUNT = 256, NOTE_PATH_BYTES = 488 };
enum note_state { NOTE_FREE, NOTE_CLAIMED, NOTE_READY };
enum note_kind { NOTE_OF_LOOK, NOTE_OF_READ_LINK, NOTE_OF_OPEN };

struct note_content {
  uint32_t program;
  uint32_t kind;
  uint32_t open_flags;
  uint32_t no_follow;
  /** 0 for a call that succeeded. */
  int32_t error;
  /** The absolute name, and then the real path of what was opened, or nothing. A NUL follows each. */
  char paths[NOTE_PATH_BYTES];
};

struct notes {
  /** The library must leave all calls to the C library. */
  _Atomic uint32_t is_off;
  /** Notes are numbered, and take their places in turn. */
  _Atomic uint32_t next_number;
  /** The tracer has looked for the notes below this number. One that was not ready then sets `has_late_note`. */
  _Atomic uint32_t read_up_to;
  _Atomic uint32_t has_late_note;
  struct note {
    _Atomic uint32_t state;
    struct note_content content;
  } places[NOTE_COUNT];
};

/** Of a call that fits in no note, the library tells by a stop: `faccessat(REPORT_DESCRIPTOR, &report, 0)`. */
enum { REPORT_DESCRIPTOR = -0x7e11 };

struct report {
  /** Zero, which makes the report an empty path to the kernel. */
  uint64_t empty;
  uint64_t number, args[6];
  int64_t result;
};

/** The tracer puts two variables at the end of a program's environment: LD_PRELOAD and this. The library removes both.
 */
#define GREETING_VARIABLE "APPLY_TRACER="

struct greeting {
  char variable[16];
  uint32_t program;
  char notes_file[44];
};
