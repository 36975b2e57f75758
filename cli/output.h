/* Where the product goes. A regular file is replaced in one step, once its successor is whole and
 * on the disk. Each function quits on failure, and any exit but a kill removes the temporary. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

/* Where the system allows, a temporary can be without a name until it is whole. Then not even a
 * kill or a power cut leaves it behind. */
typedef enum { NAMED, UNNAMED_IF_POSSIBLE } temporary_kind;

/* Before the work, so that a target that cannot be written is found early. NULL is standard
 * output. */
void prepare_output(const char *path, temporary_kind kind);

/* The file that will replace the target, for other processes to write their parts to; or NULL. */
const char *output_temporary(void);

/* Removes that file. A signal's handler may call it. */
void remove_temporary(void);

/* The bytes that are free for it, or infinity, and whether it is on the directory's disk. */
double output_room(void);
bool output_shares_disk(const char *directory);

/* After the work: opening a FIFO waits for its reader. Returns whether it is a terminal. */
bool open_output(void);

void write_output(const char *bytes, size_t n);

/* If the output will be synced, the disk starts on what has been written so far. */
void hasten_output(void);
void commit_output(void);

#endif
