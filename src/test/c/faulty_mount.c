/* Imitates a network mount when preloaded. Under a path with "/mount/" in it there are no locks and
 * no fsync of a folder, and stat fails with EIO on any path that contains $FAILING_PATH. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int is_mounted(int file) {
  char link[64], path[4096] = {0};
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  return readlink(link, path, sizeof path - 1) > 0 && strstr(path, "/mount/");
}

static int fail(int code) {
  errno = code;
  return -1;
}

static int is_failing(const char *path) {
  const char *part = getenv("FAILING_PATH");
  return part && strstr(path, part);
}

static int control(const char *name, int file, int command, void *argument) {
  if ((command == F_SETLK || command == F_SETLKW) && is_mounted(file)) return fail(ENOSYS);
  return ((int (*)(int, int, ...))dlsym(RTLD_NEXT, name))(file, command, argument);
}

#define FCNTL(name)                              \
  int name(int file, int command, ...) {         \
    va_list rest;                                \
    va_start(rest, command);                     \
    void *argument = va_arg(rest, void *);       \
    va_end(rest);                                \
    return control(#name, file, command, argument); \
  }
FCNTL(fcntl)
FCNTL(fcntl64)

int fsync(int file) {
  struct stat found;
  if (is_mounted(file) && fstat(file, &found) == 0 && S_ISDIR(found.st_mode)) return fail(EINVAL);
  return ((int (*)(int))dlsym(RTLD_NEXT, "fsync"))(file);
}

int stat64(const char *path, struct stat64 *found) {
  return is_failing(path) ? fail(EIO) : fstatat64(AT_FDCWD, path, found, 0);
}

/* Java calls this in the place of stat64 if it was built on an older glibc. */
int __xstat64(int version, const char *path, struct stat64 *found) {
  (void)version;
  return stat64(path, found);
}

/* And this from version 22 on. */
int statx(int folder, const char *path, int flags, unsigned mask, struct statx *found) {
  if (is_failing(path)) return fail(EIO);
  return ((int (*)(int, const char *, int, unsigned, struct statx *))dlsym(RTLD_NEXT, "statx"))(
      folder, path, flags, mask, found);
}
