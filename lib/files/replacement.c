#include "files/replacement.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static void name_directory(char path[PATH_BYTES + 1], const replacement *r) {
    snprintf(path, PATH_BYTES + 1, "%.*s.", (int)directory_length(r->target), r->target);
}

static void find_name(void *context) {
    replacement *r = context;
    file_use use = r->receipt.old.kind == IS_REGULAR ? TO_CREATE_PRIVATE : TO_CREATE;
    for (unsigned attempt = 0; !r->is_named && (attempt == 0 || errno == EEXIST); attempt++) {
        snprintf(r->temporary, sizeof r->temporary, "%.*s.bigmul-%ld-%u",
                 (int)directory_length(r->target), r->target, (long)getpid(), attempt);
        r->is_named = r->fd >= 0 ? bigmul_give_name(r->fd, r->temporary)
                                 : (r->fd = bigmul_open(r->temporary, use)) >= 0;
    }
}

/* Makes the temporary under a new name, or gives it one if it is open. No signal comes between that
 * and the note of it. */
static bool name_temporary(replacement *r) {
    bigmul_without_signals(find_name, r);
    return r->is_named;
}

replacing_status bigmul_replacement_open(replacement *r, const char *path, temporary_kind kind) {
    r->fd = -1;
    r->is_named = false;
    file_info old = {.kind = IS_OTHER};
    bool exists = bigmul_describe_path(path, &old);
    bigmul_receipt_open(&r->receipt, r->target, &old);
    if (exists)
        errno = old.kind == IS_DIRECTORY ? EISDIR : ESPIPE;
    if ((exists ? old.kind != IS_REGULAR : errno != ENOENT || !*path) ||
        !bigmul_follow_links(r->target, path))
        return REPLACING_FAILED;
    name_directory(r->temporary, r);
    if ((kind == NAMED || (r->fd = bigmul_open_unnamed(r->temporary, exists)) < 0) &&
        !name_temporary(r))
        return NO_FILE_BESIDE_IT;
    return !exists || bigmul_take_after(r->fd, path) ? REPLACING_OK : REPLACING_FAILED;
}

/* A new name is safe from a crash only once its directory is on the drive. A directory that may be
 * written but not read cannot be opened, and so cannot be synced. */
static bool sync_directory(const replacement *r) {
    char path[PATH_BYTES + 1];
    name_directory(path, r);
    int directory = bigmul_open(path, AS_DIRECTORY);
    if (directory < 0)
        return errno == EACCES;
    bool synced = bigmul_sync_to_drive(directory);
    close(directory);
    return synced;
}

replacing_status bigmul_replacement_finish(replacement *r) {
    if (!bigmul_sync_to_drive(r->fd))
        return REPLACING_FAILED;
    if (!name_temporary(r))
        return NO_FILE_BESIDE_IT;
    bool closed = close(r->fd) == 0;
    r->fd = -1;
    return closed ? REPLACING_OK : REPLACING_FAILED;
}

replacing_status bigmul_replacement_commit(replacement *r) {
    bool is_ready = !r->receipt.is_needed ||
                    (bigmul_receipt_leave(&r->receipt, r->temporary) && sync_directory(r));
    if (!is_ready || !bigmul_rename(r->temporary, r->target)) {
        bigmul_receipt_drop(&r->receipt);
        return is_ready ? NOT_RENAMED : REPLACING_FAILED;
    }
    r->is_named = false;
    return sync_directory(r) ? REPLACING_OK : NAME_NOT_SYNCED;
}

void bigmul_replacement_abandon(replacement *r) {
    if (r->is_named)
        bigmul_delete(r->temporary);
}
