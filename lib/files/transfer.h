/* Whole reads and writes at an offset, however the system cuts them up. */
#ifndef BIGMUL_FILES_TRANSFER_H
#define BIGMUL_FILES_TRANSFER_H

#include <stdbool.h>
#include <stddef.h>

/* On failure they set errno, which is 0 if the file ended too soon. */
bool bigmul_read_at(int fd, size_t offset, void *bytes, size_t n);
bool bigmul_write_at(int fd, size_t offset, const void *bytes, size_t n);

#endif
