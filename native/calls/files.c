// What each call that names a file means for that file.
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "before.h"
#include "calls.h"
#include "looks.h"
#include "names.h"
#include "repeats.h"

/** From <linux/fs.h> and <linux/openat2.h>, which some C libraries repeat and others lack. */
enum { RENAME_REFUSES = 1, RENAME_SWAPS = 2, OPEN_IN_ROOT = 0x10, OPEN_RESOLVE_OFFSET = 16 };

static void check_open_how(struct task *task) {
  uint64_t how = 0;
  read_memory(task, argument(task, task->pending.call->flags) + OPEN_RESOLVE_OFFSET, &how, sizeof how);
  if (how & OPEN_IN_ROOT) log_gap("the command opened a file below a root of its own");
}

static void begin_open(struct task *task, struct file *file) {
  uint64_t flags = task->pending.flags;
  if (task->pending.call->effect == OPEN_HOW) check_open_how(task);
  if (open_changes(flags) && !is_exclusive(flags)) begin_change(task, file);
}

/**
 * A touch moves a file's times as an edit by someone else would. So it counts as a write, whose digest shows that the
 * content stayed. Anything but a regular file is only found, and a file that the command has changed is its own
 * already.
 */
static void begin_touch(struct task *task, struct file *file, bool is_held) {
  struct stat status;
  if (!file->name) return;
  int flags = file->no_follow ? AT_SYMLINK_NOFOLLOW : 0;
  if (!file->name->is_changed && !fstatat(AT_FDCWD, file->name->bytes, &status, flags) && S_ISREG(status.st_mode))
    begin_change(task, file);
  else if (is_held) file->name = NULL;
}

static bool needs_held_file(enum effect effect) {
  // A file that is open was found when it was opened, so only what changes or lists it is news.
  return effect == LIST || effect == CHANGE_MODE || effect == LINK || effect == TOUCH;
}

bool begin_file_call(struct task *task) {
  const struct call *call = task->pending.call;
  struct file *first = &task->pending.files[0], *second = &task->pending.files[1];
  bool is_held = name_operand(task, 0);
  if (is_held && needs_held_file(call->effect))
    first->name = path_behind(task, (int)argument(task, call->operands[0].descriptor));
  if (call->operands[1].path) name_operand(task, 1);
  if (log_if_repeat(task)) return false;

  switch (call->effect) {
  case OPEN:
  case OPEN_HOW: begin_open(task, first); break;
  case RENAME:
  case REMOVE:
    begin_change(task, first);
    begin_change(task, second);
    break;
  case CHANGE_MODE:
  case TRUNCATE: begin_change(task, first); break;
  case TOUCH: begin_touch(task, first, is_held); break;
  default: break;
  }
  return first->name || second->name;
}

static void mark_changed(struct file *file) { file->name->is_changed = file->entry->is_changed = true; }

static void log_wrote(const struct task *task, struct file *file, struct text *real, uint16_t flags) {
  mark_changed(file);
  real->is_changed = true;
  log_change((struct event){WROTE, flags, task->program, {id_of(file->name), id_of(file->entry), id_of(real)}});
}

void log_made(struct task *task, struct file *file) {
  resolve(task, file);
  if (task->pending.call->effect == MAKE) note_if_link(file);
  log_wrote(task, file, file->entry, IS_NEW);
}

static void end_open(struct task *task, struct file *file, int64_t result) {
  uint64_t flags = task->pending.flags;
  // A thread that was killed has learnt nothing from its last call, and written nothing to what that opened.
  if (result == BROKEN_OFF && !(open_changes(flags) && (flags & (O_CREAT | O_TRUNC)))) return;
  if (open_changes(flags) && is_exclusive(flags)) return log_made(task, file);
  bool is_nameless = (flags & O_TMPFILE) == O_TMPFILE;
  struct text *real = result == BROKEN_OFF || is_nameless ? NULL : path_behind(task, (int)result);
  note_open(task, result, real);
  if (!open_changes(flags)) return log_opened(task->program, file, real, flags);
  uint16_t how = flags & O_TRUNC ? 0 : flags & O_WRONLY ? KEEPS : KEEPS | ALSO_READS;
  log_wrote(task, file, real ? real : file->real, how);
}

static void end_link(struct task *task, struct file *from, struct file *to) {
  if (!to->name) return;
  if (!from->name) return log_made(task, to);
  resolve(task, from);
  resolve(task, to);
  note_if_link(to);
  mark_changed(to);
  struct event event = {LINKED,
                        from->no_follow ? NO_FOLLOW : 0,
                        task->program,
                        {id_of(from->name), id_of(from->real), id_of(to->name), id_of(to->entry)}};
  log_change(event);
}

static void end_rename(struct task *task, struct file *from, struct file *to) {
  if (!from->name || !to->name) return;
  uint64_t flags = task->pending.flags;
  uint16_t how = flags & RENAME_SWAPS ? EXCHANGES : flags & RENAME_REFUSES ? IS_NEW : 0;
  if (how == EXCHANGES) note_if_link(from);
  note_if_link(to);
  mark_changed(from);
  mark_changed(to);
  struct event event = {
      RENAMED, how, task->program, {id_of(from->name), id_of(from->entry), id_of(to->name), id_of(to->entry)}};
  log_change(event);
}

static void end_failed_call(const struct task *task, int error) {
  const struct call *call = task->pending.call;
  const struct file *first = &task->pending.files[0], *second = &task->pending.files[1];
  if (call->effect == LIST) return;
  note_open(task, -error, NULL);
  // The folder stayed for the sake of its entries, though the command has not seen their names.
  if (call->effect == REMOVE && error == ENOTEMPTY)
    log_once((struct event){LISTED, 0, task->program, {id_of(first->name)}});
  if (call->effect == READ_LINK && error == EINVAL) return log_name(FOUND, task->program, first);
  if (!call->operands[1].path) return log_failure(task->program, first, error);
  // The error does not say which of the two it is about.
  log_name(TRIED, task->program, first);
  log_name(TRIED, task->program, second);
}

static void end_look(struct task *task, const struct file *file, int64_t result) {
  enum effect effect = task->pending.call->effect;
  if (result == BROKEN_OFF) return;
  if (effect == LIST) return log_listing(task, (size_t)result);
  log_name(FOUND, task->program, file);
  if (effect == ENTER) log_name(PASSED, task->program, file);
}

void end_file_call(struct task *task, int64_t result) {
  struct file *first = &task->pending.files[0], *second = &task->pending.files[1];
  if (result < 0) return end_failed_call(task, (int)-result);
  switch (task->pending.call->effect) {
  case OPEN:
  case OPEN_HOW: return end_open(task, first, result);
  case MAKE: return log_made(task, first);
  case LINK: return end_link(task, first, second);
  case RENAME: return end_rename(task, first, second);
  case CHANGE_MODE: return log_wrote(task, first, first->real, WAS_THERE | KEEPS);
  case TRUNCATE: return log_wrote(task, first, first->real, argument(task, 2) ? WAS_THERE | KEEPS : WAS_THERE);
  case TOUCH:
    return first->is_changing ? log_wrote(task, first, first->real, WAS_THERE | KEEPS) : end_look(task, first, result);
  case REMOVE:
    mark_changed(first);
    return log_change((struct event){REMOVED, 0, task->program, {id_of(first->name), id_of(first->entry)}});
  default: return end_look(task, first, result);
  }
}
