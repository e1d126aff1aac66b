// Logs what stands at a path while the call that would first change it is held at its start.
#pragma once
#include "../tracer/tasks.h"

void begin_change(struct task *task, struct file *file);
/** Does nothing for a file whose change was not begun. */
void end_change(struct file *file);
