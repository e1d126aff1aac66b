// The log that the tracer writes and src/trace/linux/records.ts reads. It is a row of records, in little-endian order.
//
// A text is a zero byte, three bytes of length, and the bytes. Texts are numbered from 1 as they appear, and 0 is none.
// Any other record is a `struct event`. The log is whole only if it ends with END.
//
// Events speak of a file in up to three ways. Its `name` is the absolute path as the program wrote it. Its `entry` has
// the links in its folders resolved, and its `real` path a last link too.
#pragma once
#include "texts.h"

/** The comments give each kind's operands. */
enum event_kind {
  BEGIN = 1,   // the tracer's process id
  FOUND,       // name, real
  MISSED,      // name
  TRIED,       // name: the call failed, in a way that does not say what is there
  READ,        // name, real
  REOPENED,    // name, how many READ events were dropped as repeats
  PASSED,      // name: a folder, which will go by its real path from now on
  LISTED,      // real, entries: for each a byte of `d_type`, the name and a NUL
  BEFORE,      // entry, `st_mode` or 0 if absent, a file's SHA-256 or a link's text
  WROTE,       // name, entry, real
  REMOVED,     // name, entry
  LINKED,      // name and entry of the old, name and entry of the new
  RENAMED,     // the same
  STARTED,     // name, working directory, arguments with a NUL after each, the new program's number
  NOT_STARTED, // name, working directory
  BOUND,       // `struct sockaddr`, name if it is a file
  CONNECTED,   // the same
  HINDERED,    // a phrase
  GAP,         // a phrase
  SURVIVED,    //
  END,         //
};

enum event_flag {
  /** The call does not follow a last link. */
  NO_FOLLOW = 1,
  /** The call fails where something stands. */
  IS_NEW = 2,
  /** The call fails where nothing stands. */
  WAS_THERE = 4,
  /** The change keeps the content, as an append does. */
  KEEPS = 8,
  /** The file was opened for reading as well. */
  ALSO_READS = 16,
  EXCHANGES = 32,
  /** The listing has reached its end. */
  IS_WHOLE = 64,
  IS_DATAGRAM = 128,
};

struct event {
  uint16_t kind;
  uint16_t flags;
  /** The program that did it. Programs are numbered from 1 as they start. */
  uint32_t program;
  uint32_t operands[4];
};

bool log_open(const char *file);
/** Writes the end mark, unless something could not be written. */
void log_close(void);

/** A text's number, for use as an operand. */
uint32_t id_of(struct text *text);

void log_event(struct event event);
/** For an event that says nothing new the second time. Returns whether this was the first. */
bool log_once(struct event event);
/** For a change. It says something new again once an entry was made, removed or renamed. */
void log_change(struct event event);

/** Says that the trace cannot be relied on, and why. */
__attribute__((format(printf, 1, 2))) void log_gap(const char *format, ...);
void log_hindered(const char *phrase);
