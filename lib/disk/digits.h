/* From digits to the file of a job's factors, and from its product to digits. */
#ifndef BIGMUL_DISK_DIGITS_H
#define BIGMUL_DISK_DIGITS_H

#include "disk/state.h"

/* Gets the writer ready for the next factor. */
void bigmul_disk_begin_factor(bigmul_disk *job);

/* Appends whole words to a factor that has no partial one, the most significant first. */
bigmul_status bigmul_disk_append_words(bigmul_disk *job, const uint64_t *words, size_t n);

/* Sets the job's length from its product. */
bigmul_status bigmul_disk_measure(bigmul_disk *job);

#endif
