/* Finding the driver: system.c does it on POSIX, and system.windows.c on Windows. */
#ifndef BIGMUL_OPENCL_SYSTEM_H
#define BIGMUL_OPENCL_SYSTEM_H

#include <stdbool.h>

/* A driver that the program already has comes first. One that is loaded here has threads of its
 * own, and so is never unloaded. Returns false if there is none. */
bool bigmul_open_driver(void **driver);

/* Or NULL. */
void *bigmul_driver_function(void *driver, const char *name);

#endif
