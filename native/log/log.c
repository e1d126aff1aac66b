#include "log.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_TEXT = (1 << 24) - 1 };

/** -1 once a write has failed, so that no end mark can follow a hole. */
static int log_fd = -1;
static char buffer[64 * 1024];
static size_t buffered;

static void give_up(void) {
  if (log_fd >= 0) close(log_fd);
  log_fd = -1;
}

static void flush(void) {
  for (size_t done = 0; done < buffered && log_fd >= 0;) {
    ssize_t written = write(log_fd, buffer + done, buffered - done);
    if (written > 0) done += (size_t)written;
    else if (written == 0 || errno != EINTR) give_up();
  }
  buffered = 0;
}

static void append(const void *bytes, size_t length) {
  for (size_t done = 0, piece; done < length; done += piece) {
    if (buffered == sizeof buffer) flush();
    piece = length - done < sizeof buffer - buffered ? length - done : sizeof buffer - buffered;
    memcpy(buffer + buffered, (const char *)bytes + done, piece);
    buffered += piece;
  }
}

bool log_open(const char *file) {
  log_fd = open(file, O_WRONLY | O_APPEND | O_CLOEXEC);
  log_event((struct event){.kind = BEGIN, .operands = {(uint32_t)getpid()}});
  flush();
  return log_fd >= 0;
}

static void log_reopened(struct text *name) {
  if (name->reopened) log_event((struct event){.kind = REOPENED, .operands = {id_of(name), name->reopened}});
}

void log_close(void) {
  each_text(log_reopened);
  log_event((struct event){.kind = END});
  flush();
  give_up();
}

uint32_t id_of(struct text *text) {
  static uint32_t last_id;
  if (!text) return 0;
  if (text->id) return text->id;
  if (text->length > LONGEST_TEXT) give_up();
  uint32_t head = text->length << 8;
  append(&head, sizeof head);
  append(text->bytes, text->length);
  return text->id = ++last_id;
}

void log_event(struct event event) { append(&event, sizeof event); }

static bool log_once_in(uint32_t epoch, struct event event) {
  struct {
    struct event event;
    uint32_t epoch;
  } key = {event, epoch};
  struct text *known = text_of_bytes(&key, sizeof key);
  if (known->is_logged) return false;
  log_event(event);
  return known->is_logged = true;
}

bool log_once(struct event event) { return log_once_in(0, event); }

void log_change(struct event event) {
  static uint32_t epoch;
  if (event.kind == WROTE && !(event.flags & IS_NEW)) {
    log_once_in(epoch, event);
  } else {
    epoch++;
    log_event(event);
  }
}

void log_gap(const char *format, ...) {
  char phrase[512];
  va_list values;
  va_start(values, format);
  vsnprintf(phrase, sizeof phrase, format, values);
  va_end(values);
  log_once((struct event){.kind = GAP, .operands = {id_of(text_of(phrase))}});
}

void log_hindered(const char *phrase) {
  log_once((struct event){.kind = HINDERED, .operands = {id_of(text_of(phrase))}});
}
