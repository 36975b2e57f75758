/* Replacing a regular file in one step, or making a new one, once its successor is whole and on the
 * drive. A link stays a link: what it leads to is replaced, or made. The file keeps its mode, and
 * as far as the system allows, its owner and its group. */
#ifndef BIGMUL_FILES_REPLACEMENT_H
#define BIGMUL_FILES_REPLACEMENT_H

#include <limits.h>
#include <signal.h>
#include <stdbool.h>

typedef struct {
    int fd; /* of the temporary, or -1 */
    volatile sig_atomic_t is_named;
    char target[PATH_MAX], temporary[PATH_MAX + 48];
} replacement;

/* Where the system allows, a temporary can be without a name until it is whole. Then not even a
 * kill or a power cut leaves it behind. */
typedef enum { NAMED, UNNAMED_IF_POSSIBLE } temporary_kind;

/* errno has the cause of a failure. */
typedef enum { REPLACING_OK, REPLACING_FAILED, NO_FILE_BESIDE_IT } replacing_status;

replacing_status bigmul_replacement_open(replacement *r, const char *path, temporary_kind kind);
replacing_status bigmul_replacement_commit(replacement *r);

/* Removes what is left of the temporary, after either. A signal's handler may call it. */
void bigmul_replacement_abandon(replacement *r);

#endif
