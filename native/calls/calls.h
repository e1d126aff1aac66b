// Turns system calls into the log's events.
#pragma once
#include "../log/log.h"
#include "../tracer/tasks.h"

enum { FIRST_PROGRAM = 1 };
/** Stands for the result of a call whose thread was killed in it. The call may have had its effect. */
#define BROKEN_OFF INT64_MAX

/** Leaves `task->pending.call` set if the call's result is needed. */
void begin_call(struct task *task, uint64_t number, const uint64_t args[6]);
/** A result below zero is an error's number, negated. */
void end_call(struct task *task, int64_t result);
void break_off_call(struct task *task);
/** In place of `end_call`, for the start of a program that succeeded. */
void program_started(struct task *task);

// Each kind of call has a pair of these. The first returns whether the second is needed.
bool begin_file_call(struct task *task);
void end_file_call(struct task *task, int64_t result);
bool begin_socket_call(struct task *task);
void end_socket_call(struct task *task, int64_t result);
bool begin_process_call(struct task *task);
void end_process_call(struct task *task, int64_t result);

void log_listing(struct task *task, size_t length);
/** For an event whose only operand is a name. */
void log_name(enum event_kind kind, uint32_t program, const struct file *file);
/** For a call that made a name where nothing stood. */
void log_made(struct task *task, struct file *file);
