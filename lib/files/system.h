/* What differs between operating systems. No other file of this layer asks which one it is on. A
 * function that fails returns false or -1, and sets errno. */
#ifndef BIGMUL_FILES_SYSTEM_H
#define BIGMUL_FILES_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>

/* A file that has no name, and so vanishes however the process ends: in that directory, or for a
 * few bytes. */
int bigmul_open_nameless(int directory);
int bigmul_open_small_nameless(void);

/* One with that mode, which can be given a name later. The name must be new. */
int bigmul_open_unnamed(const char *directory, unsigned mode);
bool bigmul_give_name(int fd, const char *path);

/* As fsync, but through the drive's own cache too. A file system that cannot sync is no failure. */
bool bigmul_sync_to_drive(int fd);

/* Locks a file, or some bytes of it, until it is closed. Neither waits. Where the file system has
 * no locks, the first succeeds without one. */
bool bigmul_lock_file(int fd);
bool bigmul_lock_part(int fd, size_t offset, size_t bytes);

/* On the file's disk; SIZE_MAX if the system does not say. */
size_t bigmul_free_bytes(int fd);

/* Whether its files take memory, as on a tmpfs. */
bool bigmul_is_in_memory(const char *directory);

/* Hints: these bytes will soon be read; what was written may go to the drive now. */
void bigmul_read_soon(int fd, size_t offset, size_t bytes);
void bigmul_write_soon(int fd);

#endif
