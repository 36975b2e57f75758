/* From digits to the file of a job's factors. */
#ifndef BIGMUL_DISK_FACTORS_H
#define BIGMUL_DISK_FACTORS_H

#include "disk/state.h"

/* Gets the writer ready for the next factor. */
void bigmul_disk_begin_factor(bigmul_disk *job);

/* Appends whole words to a factor that has no partial one, the most significant first. */
bigmul_status bigmul_disk_append_words(bigmul_disk *job, const uint64_t *words, size_t n);

#endif
