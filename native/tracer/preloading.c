#include "preloading.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../calls/calls.h"
#include "../calls/looks.h"
#include "../calls/names.h"
#include "../calls/numbers.h"
#include "../preload/notes.h"
#include "new-program.h"

#define PRELOAD_VARIABLE "LD_PRELOAD="

static struct notes *notes;
/** Kept here as well, since any process of the command can write to the notes. */
static bool is_on;
static uint32_t read_up_to;
/** What each program gets. Both files are in memory, so no folder's name, mode or `noexec` can keep them from it. */
static struct {
  struct greeting greeting;
  char preload[64];
} gift = {.greeting.variable = GREETING_VARIABLE};

static bool can_map_code(int fd) {
  void *mapped = mmap(NULL, 1, PROT_READ | PROT_EXEC, MAP_PRIVATE, fd, 0);
  return mapped != MAP_FAILED && !munmap(mapped, 1);
}

static int load_library(const char *tracer) {
  char file[PATH_MAX];
  const char *slash = strrchr(tracer, '/');
  if (!slash) return -1;
  snprintf(file, sizeof file, "%.*s/preload.so", (int)(slash - tracer), tracer);
  struct stat status;
  int source = open(file, O_RDONLY | O_CLOEXEC), copy = memfd_create("apply-preload", MFD_CLOEXEC);
  bool is_copied = !fstat(source, &status) && status.st_size > 0 &&
                   sendfile(copy, source, NULL, (size_t)status.st_size) == status.st_size;
  close(source);
  return is_copied && can_map_code(copy) ? copy : -1;
}

void prepare_preloading(const char *tracer) {
  // The loader takes this file's libraries as it takes those of LD_PRELOAD.
  if (!access("/etc/ld.so.preload", F_OK)) return;
  int library = load_library(tracer), shared = memfd_create("apply-notes", MFD_CLOEXEC);
  if (library < 0 || ftruncate(shared, sizeof *notes)) return;
  void *mapped = mmap(NULL, sizeof *notes, PROT_READ | PROT_WRITE, MAP_SHARED, shared, 0);
  if (mapped == MAP_FAILED) return;
  notes = mapped;
  snprintf(gift.preload, sizeof gift.preload, PRELOAD_VARIABLE "/proc/%d/fd/%d", getpid(), library);
  snprintf(gift.greeting.notes_file, sizeof gift.greeting.notes_file, "/proc/%d/fd/%d", getpid(), shared);
  is_on = true;
}

void stop_preloading(void) {
  is_on = false;
  if (notes) atomic_store(&notes->is_off, true);
}

bool is_preloading_file(const char *path) { return notes && !strcmp(path, gift.preload + strlen(PRELOAD_VARIABLE)); }

void preload_into(const struct task *task) {
  if (!is_on) return;
  gift.greeting.program = task->program;
  size_t offsets[] = {offsetof(__typeof__(gift), preload), offsetof(__typeof__(gift), greeting)};
  add_variables_if_fit(task, &gift, sizeof gift, offsets);
}

static void take_note(struct note *note) {
  if (atomic_load(&note->state) != NOTE_READY) return;
  struct note_content content = note->content;
  atomic_store(&note->state, NOTE_FREE);
  const char *name = content.paths, *end = content.paths + sizeof content.paths;
  const char *real = name + strnlen(name, (size_t)(end - name)) + 1;
  if (name[0] != '/' || real >= end || !memchr(real, '\0', (size_t)(end - real)))
    return log_gap("the command has overwritten the tracer's notes");

  struct file file = {.name = past_own_links(name, content.no_follow), .no_follow = content.no_follow};
  bool is_no_link = content.kind == NOTE_OF_READ_LINK && content.error == EINVAL;
  if (content.error && !is_no_link) log_failure(content.program, &file, content.error);
  else if (content.kind == NOTE_OF_OPEN) log_opened(content.program, &file, text_of(real), content.open_flags);
  else log_name(FOUND, content.program, &file);
}

void take_notes(void) {
  if (!notes) return;
  uint32_t first = read_up_to, end = atomic_load(&notes->next_number);
  if (first != end) atomic_store(&notes->read_up_to, read_up_to = end);
  bool has_late_note = atomic_load(&notes->has_late_note) && atomic_exchange(&notes->has_late_note, false);
  uint32_t count = end - first < NOTE_COUNT ? end - first : NOTE_COUNT;
  // A late note may lie in any of the other places, and is older than the new ones.
  for (uint32_t ahead = count; has_late_note && ahead < NOTE_COUNT; ahead++)
    take_note(&notes->places[(first + ahead) % NOTE_COUNT]);
  for (uint32_t ahead = 0; ahead < count; ahead++) take_note(&notes->places[(first + ahead) % NOTE_COUNT]);
}

bool take_report(struct task *task, uint64_t number, const uint64_t args[6]) {
  struct report report;
  if (number != SYS_faccessat || (int)args[0] != REPORT_DESCRIPTOR) return false;
  if (!read_memory(task, args[1], &report, sizeof report)) return false;
  begin_call(task, report.number, report.args);
  end_call(task, report.result);
  return true;
}
