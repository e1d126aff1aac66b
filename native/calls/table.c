#include "table.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/inotify.h>
#include <sys/socket.h>

#include "numbers.h"

#define CALL(call, ...) [SYS_##call] = {.name = #call, .effect = __VA_ARGS__}
#define PATH(path) .operands = {{0, path}}
#define AT(descriptor, path) .operands = {{descriptor, path}}
#define NEVER_FOLLOWS .no_follow = true
#define AT_FLAGS(argument) .flags = argument, .follow_toggle = AT_SYMLINK_NOFOLLOW

/** Each option of `prctl` that confines has one of these bits. The busy PR_SET_NAME and PR_SET_VMA have none. */
enum { CONFINING_PRCTL = 16 | 32 };

// clang-format off
static const struct call CALLS[CALL_NUMBERS] = {
    CALL(faccessat,         LOOK, AT(1, 2)),
    CALL(faccessat2,        LOOK, AT(1, 2), AT_FLAGS(4)),
    CALL(newfstatat,        LOOK, AT(1, 2), AT_FLAGS(4)),
    CALL(statx,             LOOK, AT(1, 2), AT_FLAGS(3)),
    CALL(statfs,            LOOK, PATH(1)),
    CALL(getxattr,          LOOK, PATH(1)),
    CALL(listxattr,         LOOK, PATH(1)),
    CALL(lgetxattr,         LOOK, PATH(1), NEVER_FOLLOWS),
    CALL(llistxattr,        LOOK, PATH(1), NEVER_FOLLOWS),
    CALL(getxattrat,        LOOK, AT(1, 2), AT_FLAGS(3)),
    CALL(listxattrat,       LOOK, AT(1, 2), AT_FLAGS(3)),
    CALL(file_getattr,      LOOK, AT(1, 2), AT_FLAGS(5)),
    CALL(name_to_handle_at, LOOK, AT(1, 2), NEVER_FOLLOWS, .flags = 5, .follow_toggle = AT_SYMLINK_FOLLOW),
    CALL(inotify_add_watch, LOOK, PATH(2), .flags = 3, .follow_toggle = IN_DONT_FOLLOW),
    CALL(utimensat,         TOUCH, AT(1, 2), AT_FLAGS(4)),
    CALL(fchownat,          TOUCH, AT(1, 2), AT_FLAGS(5)),
    CALL(setxattr,          TOUCH, PATH(1)),
    CALL(removexattr,       TOUCH, PATH(1)),
    CALL(lsetxattr,         TOUCH, PATH(1), NEVER_FOLLOWS),
    CALL(lremovexattr,      TOUCH, PATH(1), NEVER_FOLLOWS),
    CALL(setxattrat,        TOUCH, AT(1, 2), AT_FLAGS(3)),
    CALL(removexattrat,     TOUCH, AT(1, 2), AT_FLAGS(3)),
    CALL(file_setattr,      TOUCH, AT(1, 2), AT_FLAGS(5)),

    CALL(readlinkat,        READ_LINK, AT(1, 2), NEVER_FOLLOWS),
    CALL(openat,            OPEN, AT(1, 2), .flags = 3, .follow_toggle = O_NOFOLLOW),
    CALL(openat2,           OPEN_HOW, AT(1, 2), .flags = 3, .follow_toggle = O_NOFOLLOW),
    CALL(chdir,             ENTER, PATH(1)),
    CALL(getdents64,        LIST, AT(1, 0)),
    CALL(mkdirat,           MAKE, AT(1, 2), NEVER_FOLLOWS),
    CALL(mknodat,           MAKE, AT(1, 2), NEVER_FOLLOWS),
    CALL(symlinkat,         MAKE, AT(2, 3), NEVER_FOLLOWS),
    CALL(linkat,            LINK, {{1, 2}, {3, 4}}, NEVER_FOLLOWS, .flags = 5, .follow_toggle = AT_SYMLINK_FOLLOW),
    CALL(renameat,          RENAME, {{1, 2}, {3, 4}}, NEVER_FOLLOWS),
    CALL(renameat2,         RENAME, {{1, 2}, {3, 4}}, NEVER_FOLLOWS, .flags = 5),
    CALL(unlinkat,          REMOVE, AT(1, 2), NEVER_FOLLOWS),
    CALL(fchmod,            CHANGE_MODE, AT(1, 0)),
    CALL(fchmodat,          CHANGE_MODE, AT(1, 2)),
    CALL(fchmodat2,         CHANGE_MODE, AT(1, 2), AT_FLAGS(4)),
    CALL(truncate,          TRUNCATE, PATH(1)),

    CALL(bind,              BIND, AT(1, 2)),
    CALL(listen,            LISTEN, AT(1, 0)),
    CALL(getsockname,       ASK_ADDRESS, AT(1, 2)),
    CALL(connect,           CONNECT, AT(1, 2)),
    CALL(sendto,            CONNECT, AT(1, 5), .flags = 4, .only_with = MSG_FASTOPEN),
    CALL(sendmsg,           OPAQUE, .flags = 3, .only_with = MSG_FASTOPEN),
    CALL(sendmmsg,          OPAQUE, .flags = 4, .only_with = MSG_FASTOPEN),

    CALL(execve,            START, PATH(1)),
    CALL(execveat,          START, AT(1, 2), AT_FLAGS(5)),
    CALL(clone,             CLONE, .flags = 1, .only_with = CLONE_UNTRACED | CLONE_NEWUSER),
    CALL(clone3,            CLONE_HOW, .flags = 1),
    CALL(ptrace,            PTRACE),
    CALL(seccomp,           SECCOMP, .flags = 2),
    CALL(prctl,             CONFINE, .flags = 1, .only_with = CONFINING_PRCTL),
    CALL(unshare,           CONFINE, .flags = 1, .only_with = CLONE_NEWUSER),
    CALL(capset,            CONFINE),
    CALL(landlock_restrict_self, CONFINE),
    CALL(lsm_set_self_attr, CONFINE),

    CALL(chroot, OPAQUE), CALL(pivot_root, OPAQUE), CALL(setns, OPAQUE), CALL(mount, OPAQUE), CALL(umount2, OPAQUE),
    CALL(mount_setattr, OPAQUE), CALL(move_mount, OPAQUE), CALL(open_tree, OPAQUE), CALL(open_tree_attr, OPAQUE),
    CALL(fsopen, OPAQUE), CALL(fsconfig, OPAQUE), CALL(fsmount, OPAQUE), CALL(fspick, OPAQUE),
    CALL(open_by_handle_at, OPAQUE), CALL(pidfd_getfd, OPAQUE), CALL(fanotify_mark, OPAQUE),
    CALL(io_uring_enter, OPAQUE), CALL(io_uring_register, OPAQUE),
    CALL(acct, OPAQUE), CALL(swapon, OPAQUE), CALL(swapoff, OPAQUE), CALL(quotactl, OPAQUE),
    CALL(sethostname, OPAQUE), CALL(setdomainname, OPAQUE), CALL(settimeofday, OPAQUE), CALL(clock_settime, OPAQUE),

#ifdef __x86_64__
    CALL(access,            LOOK, PATH(1)),
    CALL(stat,              LOOK, PATH(1)),
    CALL(lstat,             LOOK, PATH(1), NEVER_FOLLOWS),
    CALL(utime,             TOUCH, PATH(1)),
    CALL(utimes,            TOUCH, PATH(1)),
    CALL(futimesat,         TOUCH, AT(1, 2)),
    CALL(chown,             TOUCH, PATH(1)),
    CALL(lchown,            TOUCH, PATH(1), NEVER_FOLLOWS),
    CALL(readlink,          READ_LINK, PATH(1), NEVER_FOLLOWS),
    CALL(open,              OPEN, PATH(1), .flags = 2, .follow_toggle = O_NOFOLLOW),
    CALL(creat,             OPEN, PATH(1), .implied = O_CREAT | O_WRONLY | O_TRUNC),
    CALL(getdents,          LIST, AT(1, 0)),
    CALL(mkdir,             MAKE, PATH(1), NEVER_FOLLOWS),
    CALL(mknod,             MAKE, PATH(1), NEVER_FOLLOWS),
    CALL(symlink,           MAKE, PATH(2), NEVER_FOLLOWS),
    CALL(link,              LINK, {{0, 1}, {0, 2}}, NEVER_FOLLOWS),
    CALL(rename,            RENAME, {{0, 1}, {0, 2}}, NEVER_FOLLOWS),
    CALL(unlink,            REMOVE, PATH(1), NEVER_FOLLOWS),
    CALL(rmdir,             REMOVE, PATH(1), NEVER_FOLLOWS),
    CALL(chmod,             CHANGE_MODE, PATH(1)),
#endif
};

static const uint16_t HARMLESS[] = {
    // Descriptors that are open already.
    SYS_read, SYS_write, SYS_close, SYS_close_range, SYS_fstat, SYS_fstatfs, SYS_lseek, SYS_ioctl, SYS_pread64,
    SYS_pwrite64, SYS_readv, SYS_writev, SYS_preadv, SYS_pwritev, SYS_preadv2, SYS_pwritev2, SYS_dup, SYS_dup3,
    SYS_pipe2, SYS_fcntl, SYS_flock, SYS_fsync, SYS_fdatasync, SYS_sync, SYS_syncfs, SYS_sync_file_range, SYS_ftruncate,
    SYS_fallocate, SYS_fadvise64, SYS_readahead, SYS_sendfile, SYS_splice, SYS_tee, SYS_vmsplice, SYS_copy_file_range,
    SYS_fchdir, SYS_fchown, SYS_fsetxattr, SYS_fgetxattr, SYS_flistxattr, SYS_fremovexattr, SYS_getcwd, SYS_umask,
    SYS_memfd_create, SYS_io_setup, SYS_io_destroy, SYS_io_getevents, SYS_io_pgetevents, SYS_io_submit, SYS_io_cancel,
    // Memory.
    SYS_mmap, SYS_mprotect, SYS_munmap, SYS_brk, SYS_mremap, SYS_msync, SYS_mincore, SYS_madvise, SYS_mlock, SYS_mlock2,
    SYS_munlock, SYS_mlockall, SYS_munlockall, SYS_remap_file_pages, SYS_mbind, SYS_set_mempolicy, SYS_get_mempolicy,
    SYS_set_mempolicy_home_node, SYS_migrate_pages, SYS_move_pages, SYS_membarrier, SYS_userfaultfd, SYS_pkey_mprotect,
    SYS_pkey_alloc, SYS_pkey_free, SYS_process_madvise, SYS_process_mrelease, SYS_process_vm_readv,
    SYS_process_vm_writev,
    // Signals, time and waiting.
    SYS_rt_sigaction, SYS_rt_sigprocmask, SYS_rt_sigreturn, SYS_rt_sigpending, SYS_rt_sigtimedwait, SYS_rt_sigqueueinfo,
    SYS_rt_tgsigqueueinfo, SYS_rt_sigsuspend, SYS_sigaltstack, SYS_signalfd4, SYS_kill, SYS_tkill, SYS_tgkill,
    SYS_pidfd_open, SYS_pidfd_send_signal, SYS_restart_syscall, SYS_nanosleep, SYS_getitimer, SYS_setitimer,
    SYS_gettimeofday, SYS_times, SYS_adjtimex, SYS_clock_adjtime, SYS_clock_gettime, SYS_clock_getres,
    SYS_clock_nanosleep, SYS_timer_create, SYS_timer_settime, SYS_timer_gettime, SYS_timer_getoverrun, SYS_timer_delete,
    SYS_timerfd_create, SYS_timerfd_settime, SYS_timerfd_gettime, SYS_futex, SYS_futex_waitv, SYS_set_robust_list,
    SYS_get_robust_list, SYS_pselect6, SYS_ppoll, SYS_epoll_create1, SYS_epoll_ctl, SYS_epoll_pwait, SYS_epoll_pwait2,
    SYS_eventfd2, SYS_inotify_init1, SYS_inotify_rm_watch, SYS_fanotify_init, SYS_wait4, SYS_waitid,
    // A process's own state, and the machine's.
    SYS_exit, SYS_exit_group, SYS_set_tid_address, SYS_rseq, SYS_getpid, SYS_gettid, SYS_getppid, SYS_getpgid,
    SYS_setpgid, SYS_getsid, SYS_setsid, SYS_getuid, SYS_geteuid, SYS_getgid, SYS_getegid, SYS_getresuid, SYS_getresgid,
    SYS_getgroups, SYS_setuid, SYS_setgid, SYS_setreuid, SYS_setregid, SYS_setresuid, SYS_setresgid, SYS_setfsuid,
    SYS_setfsgid, SYS_setgroups, SYS_capget, SYS_personality, SYS_getrlimit, SYS_setrlimit, SYS_prlimit64,
    SYS_getrusage, SYS_getpriority, SYS_setpriority, SYS_ioprio_set, SYS_ioprio_get, SYS_sched_yield,
    SYS_sched_setparam, SYS_sched_getparam, SYS_sched_setscheduler, SYS_sched_getscheduler, SYS_sched_get_priority_max,
    SYS_sched_get_priority_min, SYS_sched_rr_get_interval, SYS_sched_setaffinity, SYS_sched_getaffinity,
    SYS_sched_setattr, SYS_sched_getattr, SYS_getcpu, SYS_uname, SYS_sysinfo, SYS_syslog, SYS_getrandom, SYS_kcmp,
    SYS_perf_event_open, SYS_bpf, SYS_add_key, SYS_request_key, SYS_keyctl, SYS_landlock_create_ruleset,
    SYS_landlock_add_rule,
    // Sockets, once we have seen where they lead, and other ways for processes to talk.
    SYS_socket, SYS_socketpair, SYS_accept, SYS_accept4, SYS_recvfrom, SYS_recvmsg, SYS_recvmmsg, SYS_shutdown,
    SYS_getpeername, SYS_setsockopt, SYS_getsockopt, SYS_shmget, SYS_shmat, SYS_shmdt, SYS_shmctl, SYS_semget,
    SYS_semop, SYS_semtimedop, SYS_semctl, SYS_msgget, SYS_msgsnd, SYS_msgrcv, SYS_msgctl, SYS_mq_open, SYS_mq_unlink,
    SYS_mq_timedsend, SYS_mq_timedreceive, SYS_mq_notify, SYS_mq_getsetattr,
    // Calls that are newer than some C libraries.
    SYS_cachestat, SYS_map_shadow_stack, SYS_futex_wake, SYS_futex_wait, SYS_futex_requeue, SYS_statmount,
    SYS_listmount, SYS_lsm_get_self_attr, SYS_lsm_list_modules, SYS_mseal,
#ifdef __x86_64__
    SYS_poll, SYS_select, SYS_pipe, SYS_dup2, SYS_pause, SYS_alarm, SYS_time, SYS_fork, SYS_vfork, SYS_getpgrp,
    SYS_arch_prctl, SYS_modify_ldt, SYS_set_thread_area, SYS_get_thread_area, SYS_epoll_create, SYS_epoll_wait,
    SYS_inotify_init, SYS_signalfd, SYS_eventfd, SYS_memfd_secret, SYS_ustat, SYS_sysfs,
#endif
};
// clang-format on

const struct call *call_numbered(uint64_t number) {
  static const struct call unknown = {.effect = UNKNOWN};
  return number < CALL_NUMBERS ? &CALLS[number] : &unknown;
}

bool is_harmless(uint32_t number) {
  static bool by_number[CALL_NUMBERS];
  if (!by_number[SYS_read]) {
    for (size_t index = 0; index < sizeof HARMLESS / sizeof *HARMLESS; index++) by_number[HARMLESS[index]] = true;
  }
  return number < CALL_NUMBERS && by_number[number];
}
