// Waits for the command's threads to stop, hands each stop to whoever knows its meaning, and lets the thread go on.
#pragma once
#include <stdbool.h>
#include <sys/types.h>

/** Becomes the tracer of a process and of all that it starts. On failure, `errno` says why. */
bool seize(pid_t command);
/** Returns when the last of them has ended. The log is closed a second after the command's own end, at the latest. */
void follow(pid_t command);
