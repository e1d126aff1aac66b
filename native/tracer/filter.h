// The seccomp filter, which has the kernel stop a command at every call that is not known to be harmless.
#pragma once
#include <linux/audit.h>
#include <stdbool.h>

#ifdef __x86_64__
#define OWN_ARCHITECTURE AUDIT_ARCH_X86_64
#else
#define OWN_ARCHITECTURE AUDIT_ARCH_AARCH64
#endif

/** For this process and all that it starts. On failure, `errno` says why. */
bool install_filter(void);
