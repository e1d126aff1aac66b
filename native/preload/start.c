// Runs before any other code of the program, its libraries' included: the library is linked with `-z initfirst`.
#include <dlfcn.h>
#include <elf.h>
#include <fcntl.h>
#include <link.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "library.h"
#include "paths.h"

#ifdef __x86_64__
#define FIRST_VERSION "GLIBC_2.2.5"
#else
#define FIRST_VERSION "GLIBC_2.17"
#endif

/** A sanitizer that is linked into the program has this. It must see the calls as the C library makes them. */
extern void __sanitizer_set_report_path(const char *) __attribute__((weak));

struct notes *notes;
uint32_t own_program;

#define AS_NAME(name) #name "\0"
static const char NAMES[] = EACH_WRAPPED(AS_NAME);
static void *next_functions[WRAPPED_COUNT];

static void find_next_functions(void) {
  const char *name = NAMES;
  for (size_t place = 0; place < WRAPPED_COUNT; place++, name += length_of(name) + 1) {
    void *found = dlsym(RTLD_NEXT, name);
    // A function that is kept only for old programs has no default version.
    next_functions[place] = found ? found : dlvsym(RTLD_NEXT, name, FIRST_VERSION);
  }
}

void *next_function(enum wrapped place) {
  if (!next_functions[place]) find_next_functions();
  return next_functions[place];
}

/** A library's code lies between its start and its dynamic section. */
static bool holds(const struct link_map *library, const void *code) {
  return (uintptr_t)code >= library->l_addr && (uintptr_t)code < (uintptr_t)library->l_ld;
}

/** If another library wraps one of the functions, as a mock of the file system does, we must not take its calls away.
 */
static bool are_next_functions_plain(void) {
  const void *known = dlsym(RTLD_NEXT, "gnu_get_libc_version");
  const struct link_map *c_library = _r_debug.r_map;
  while (c_library && !holds(c_library, known)) c_library = c_library->l_next;
  for (size_t place = 0; c_library && place < WRAPPED_COUNT; place++) {
    if (!holds(c_library, next_functions[place])) return false;
  }
  return c_library != NULL;
}

/**
 * Takes the tracer's two variables off the end of the environment. Some runtimes look for the auxiliary vector behind
 * that end, so the two words that fall free become an entry of it that says nothing.
 */
static const struct greeting *take_greeting(char **variables) {
  size_t count = 0;
  while (variables[count]) count++;
  if (count < 2 || !starts_with(variables[count - 1], GREETING_VARIABLE)) return NULL;
  const struct greeting *greeting = (const void *)variables[count - 1];
  variables[count - 2] = NULL;
  variables[count - 1] = (char *)AT_IGNORE;
  return greeting;
}

static struct notes *map_notes(const char *file) {
  long fd = marked_call(SYS_openat, AT_FDCWD, (long)file, O_RDWR | O_CLOEXEC, 0, 0);
  if (fd < 0) return NULL;
  // The program may have its own `mmap`, which is not ready yet.
  long (*call)(long, ...) = next_function(PLACE_OF_syscall);
  void *mapped = (void *)call(SYS_mmap, 0L, sizeof *notes, (long)(PROT_READ | PROT_WRITE), (long)MAP_SHARED, fd, 0L);
  marked_call(SYS_close, fd, 0, 0, 0, 0);
  return mapped == MAP_FAILED ? NULL : mapped;
}

__attribute__((constructor)) static void start(int count, char **words, char **variables) {
  (void)count, (void)words;
  const struct greeting *greeting = take_greeting(variables);
  find_next_functions();
  if (!greeting || __sanitizer_set_report_path || !are_next_functions_plain()) return;
  own_program = greeting->program;
  notes = map_notes(greeting->notes_file);
}
