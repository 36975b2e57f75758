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
double reported_peak(void);

int last_signal(void);

#endif
