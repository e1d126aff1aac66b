// The tracer's side of the preloaded library, which ../preload/notes.h describes. Where any of this fails, programs go
// without the library, and their traces are the same.
#pragma once
#include "tasks.h"

/** The library lies beside the tracer's own program. */
void prepare_preloading(const char *tracer);
/** For the rest of the command. The library stands aside in the programs that have it, and no other gets it. */
void stop_preloading(void);
/** Whether a path is one by which programs load the library. It is no part of the trace. */
bool is_preloading_file(const char *path);

/** For a program that has just been started, and has not run yet. */
void preload_into(const struct task *task);

/** Logs the calls of which the library has left notes. */
void take_notes(void);
/** Logs the call that the library reports, if this call is such a report. */
bool take_report(struct task *task, uint64_t number, const uint64_t args[6]);
