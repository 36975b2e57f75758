/* What differs between operating systems. No other file of this layer asks which one it is on. */
#ifndef BIGMUL_DISK_SYSTEM_H
#define BIGMUL_DISK_SYSTEM_H

#include <stddef.h>

/* A file in that directory that has no name, and so vanishes however the process ends; or -1. */
int bigmul_open_nameless(int directory);

/* The same with that mode, if it can be given a name later; or -1. The name must be new. */
int bigmul_open_unnamed(const char *directory, unsigned mode);
int bigmul_give_name(int fd, const char *path);

/* As fsync, but through the drive's own cache too. */
int bigmul_sync_to_drive(int fd);

/* Hints: these bytes will soon be read; what was written may go to the drive now. */
void bigmul_read_soon(int fd, size_t offset, size_t bytes);
void bigmul_write_soon(int fd);

#endif
