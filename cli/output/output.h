/* Where the product goes. A regular file is replaced in one step, once its successor is whole and
 * on the disk. Each function quits on failure, and any exit but a kill removes the temporary. */
#ifndef CLI_OUTPUT_OUTPUT_H
#define CLI_OUTPUT_OUTPUT_H

#include "files/replacement.h"
#include "options.h"

#include <stddef.h>

/* Before the work, so that a target that cannot be written is found early. NULL is standard
 * output. */
void prepare_output(const char *path, temporary_kind kind);

/* The file that will replace the target, for other processes to write their parts to; or NULL. */
const char *output_temporary(void);

/* For one of those, so that it too removes the file if the job fails. */
void share_temporary(const char *path);

/* Removes that file. A signal's handler may call it. */
void remove_temporary(void);

/* From now on, this process leaves it alone. */
void keep_temporary(void);

/* The bytes that are free for it, or infinity, and whether it is on the directory's disk. */
double output_room(void);
bool output_shares_disk(const char *directory);

/* After the work: opening a FIFO waits for its reader. A terminal ends the progress bar. */
void open_output(void);

void write_output(const char *bytes, size_t n);

/* If the output will be synced, the disk starts on what has been written so far. */
void start_writeback(void);

/* For the receipt (files/receipt.h): each mention of an input, and then whether a killed run has
 * left one. */
void note_input(const char *path, const file_info *info);
bool find_receipt(const options *o);

/* Then each input's contents: by a checksum that the caller has taken if it was wanted, or by
 * reading the rest of a descriptor. */
bool wants_checksum(const file_info *info);
void note_checksum(const file_info *info, uint64_t sum, size_t uses);
void note_whole_input(const char *path, int input, const file_info *info, size_t uses);

/* Then, if there was a receipt: says that this job has been done, or else quits. */
void require_same_job(void);

/* Once this has renamed the file, or the one above has returned, the job has succeeded, and signals
 * that can be ignored are. */
void commit_output(void);

/* The last thing that a successful run does. */
void end_output(void);

#endif
