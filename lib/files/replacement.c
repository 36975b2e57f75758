#include "files/replacement.h"

#include "files/checksum.h"
#include "files/system.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

static size_t directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static bool set_target(replacement *r, size_t kept, const char *rest, size_t length) {
    errno = ENAMETOOLONG;
    if (kept + length >= sizeof r->target)
        return false;
    memcpy(r->target + kept, rest, length);
    r->target[kept + length] = '\0';
    return true;
}

static bool follow_links(replacement *r, const char *path) {
    char link[PATH_MAX];
    ssize_t length;
    bool fits = set_target(r, 0, path, strlen(path));
    for (int i = 0; fits && i < MAX_LINKS && (length = readlink(r->target, link, sizeof link)) > 0;
         i++)
        fits =
            set_target(r, link[0] == '/' ? 0 : directory_length(r->target), link, (size_t)length);
    return fits;
}

static void name_directory(char path[PATH_MAX + 1], const replacement *r) {
    snprintf(path, PATH_MAX + 1, "%.*s.", (int)directory_length(r->target), r->target);
}

/* Makes the temporary under a new name, or gives it one if it is open. No signal comes between that
 * and the note of it. */
static bool name_temporary(replacement *r, mode_t mode) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (unsigned attempt = 0; !r->is_named && (attempt == 0 || errno == EEXIST); attempt++) {
        snprintf(r->temporary, sizeof r->temporary, "%.*s.bigmul-%ld-%u",
                 (int)directory_length(r->target), r->target, (long)getpid(), attempt);
        r->is_named =
            r->fd >= 0
                ? bigmul_give_name(r->fd, r->temporary)
                : (r->fd = open(r->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)) >= 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return r->is_named;
}

/* Only root may keep another's ownership; a group that cannot be kept gets no rights. Some disks
 * have no modes. */
static bool take_after(int fd, const struct stat *old) {
    mode_t mode = old->st_mode & 07777;
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)(S_IRWXG | S_ISGID);
    return fchmod(fd, mode) == 0 || errno == EPERM || errno == EOPNOTSUPP;
}

replacing_status bigmul_replacement_open(replacement *r, const char *path, temporary_kind kind) {
    struct stat old = {0};
    r->fd = -1;
    r->is_named = r->reads_target = false;
    r->inputs = 0;
    r->receipt[0] = '\0';
    bool exists = stat(path, &old) == 0;
    if (exists)
        errno = S_ISDIR(old.st_mode) ? EISDIR : ESPIPE;
    if ((exists ? !S_ISREG(old.st_mode) : errno != ENOENT || !*path) || !follow_links(r, path))
        return REPLACING_FAILED;
    r->old = old;
    mode_t mode = exists ? 0600 : 0666;
    name_directory(r->temporary, r);
    if ((kind == NAMED || (r->fd = bigmul_open_unnamed(r->temporary, mode)) < 0) &&
        !name_temporary(r, mode))
        return NO_FILE_BESIDE_IT;
    return !exists || take_after(r->fd, &old) ? REPLACING_OK : REPLACING_FAILED;
}

/* A new name is safe from a crash only once its directory is on the drive. A directory that may be
 * written but not read cannot be opened, and so cannot be synced. */
static bool sync_directory(const replacement *r) {
    char path[PATH_MAX + 1];
    name_directory(path, r);
    int directory = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (directory < 0)
        return errno == EACCES;
    bool synced = bigmul_sync_to_drive(directory);
    close(directory);
    return synced;
}

/* A device's number differs from machine to machine, and so is left out. */
static uint64_t mix_in_file(uint64_t sum, const struct stat *info) {
    return mix_in(mix_in(mix_in(sum, info->st_ino), (uint64_t)info->st_size),
                  (uint64_t)info->st_mtime);
}

void bigmul_replacement_note_input(replacement *r, const char *path, const struct stat *info) {
    bool is_target =
        S_ISREG(r->old.st_mode) && info->st_dev == r->old.st_dev && info->st_ino == r->old.st_ino;
    r->reads_target |= is_target;
    r->inputs = mix_in_text(r->inputs, path);
    if (!is_target && S_ISREG(info->st_mode))
        r->inputs = mix_in_file(r->inputs, info);
}

static void name_receipt(replacement *r, const struct stat *product) {
    snprintf(r->receipt, sizeof r->receipt, "%.*s.bigmul-done-%016" PRIx64,
             (int)directory_length(r->target), r->target, mix_in_file(r->inputs, product));
}

bool bigmul_replacement_find_receipt(replacement *r) {
    if (r->reads_target)
        name_receipt(r, &r->old);
    return r->reads_target && access(r->receipt, F_OK) == 0;
}

static bool leave_receipt(replacement *r) {
    struct stat product;
    if (stat(r->temporary, &product) != 0)
        return false;
    name_receipt(r, &product);
    int fd = open(r->receipt, O_WRONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    return fd >= 0 && close(fd) == 0 && sync_directory(r);
}

void bigmul_replacement_drop_receipt(replacement *r) {
    int error = errno;
    if (r->receipt[0])
        unlink(r->receipt);
    errno = error;
}

replacing_status bigmul_replacement_finish(replacement *r) {
    if (!bigmul_sync_to_drive(r->fd))
        return REPLACING_FAILED;
    if (!name_temporary(r, 0))
        return NO_FILE_BESIDE_IT;
    bool closed = close(r->fd) == 0;
    r->fd = -1;
    return closed ? REPLACING_OK : REPLACING_FAILED;
}

replacing_status bigmul_replacement_commit(replacement *r) {
    if ((r->reads_target && !leave_receipt(r)) || rename(r->temporary, r->target) != 0) {
        bigmul_replacement_drop_receipt(r);
        return REPLACING_FAILED;
    }
    r->is_named = false;
    return sync_directory(r) ? REPLACING_OK : NAME_NOT_SYNCED;
}

void bigmul_replacement_abandon(replacement *r) {
    if (r->is_named)
        unlink(r->temporary);
}
