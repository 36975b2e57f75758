/* Replacing a regular file in one step, or making a new one, once its successor is whole and on the
 * drive. A link stays a link: what it leads to is replaced, or made. The file keeps its mode, and
 * as far as the system allows, its owner and its group.
 * A job that may read its own target leaves a receipt (receipt.h) with the rename. */
#ifndef BIGMUL_FILES_REPLACEMENT_H
#define BIGMUL_FILES_REPLACEMENT_H

#include "files/receipt.h"

#include <signal.h>

typedef struct {
    int fd; /* of the temporary, or -1 */
    volatile sig_atomic_t is_named;
    receipt receipt;
    char target[PATH_BYTES], temporary[PATH_BYTES + 48];
} replacement;

/* Where the system allows, a temporary can be without a name until it is whole. Then not even a
 * kill or a power cut leaves it behind. */
typedef enum { NAMED, UNNAMED_IF_POSSIBLE } temporary_kind;

/* errno has the cause of a failure. */
typedef enum {
    REPLACING_OK,
    REPLACING_FAILED,
    NO_FILE_BESIDE_IT,
    NOT_RENAMED,    /* the temporary is whole */
    NAME_NOT_SYNCED /* the file has been replaced, but a power cut could undo that */
} replacing_status;

/* The steps, in their order. `commit` renames what `finish` has synced and closed. */
replacing_status bigmul_replacement_open(replacement *r, const char *path, temporary_kind kind);
replacing_status bigmul_replacement_finish(replacement *r);
replacing_status bigmul_replacement_commit(replacement *r);

/* Removes what is left of the temporary, after any step. A signal's handler may call it. */
void bigmul_replacement_abandon(replacement *r);

#endif
