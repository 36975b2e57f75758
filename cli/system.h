/* What differs between operating systems. No other file of the command asks which one it is on. */
#ifndef CLI_SYSTEM_H
#define CLI_SYSTEM_H

#include <stddef.h>

/* Asks malloc to map each block of that size or more on its own, and to keep one heap. */
void map_blocks_from(int bytes);

/* The cores that this process may run on. */
int allowed_cores(void);

/* In bytes. The first is infinite on a system that says more in /proc. */
double physical_memory(void);
double peak_memory(void);

/* A file that has no name, or -1. */
int open_nameless_file(void);

/* One in that directory that can be given a name later, or -1. The name must be new. */
int open_unnamed(const char *directory, unsigned mode);
int give_name(int fd, const char *path);

int last_signal(void);

/* As fsync, but through the drive's own cache too. */
int sync_file(int fd);

/* Asks the system to begin writing the file to its disk, and does not wait. */
void start_write_back(int fd);

#endif
