#include "files/system.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/vfs.h>
#endif

_Static_assert(PATH_BYTES >= PATH_MAX, "realpath needs that much");

enum { MAX_LINKS = 40, LONGEST_TRANSFER = 1 << 30 /* some systems refuse 2 GiB */ };

static bool translate(file_info *info, const struct stat *facts) {
    *info = (file_info){.kind = S_ISREG(facts->st_mode)   ? IS_REGULAR
                                : S_ISDIR(facts->st_mode) ? IS_DIRECTORY
                                                          : IS_OTHER,
                        .device = (uint64_t)facts->st_dev,
                        .number = facts->st_ino,
                        .owner = facts->st_uid,
                        .modified = (uint64_t)facts->st_mtime,
                        .size = (size_t)facts->st_size,
                        .is_deleted = facts->st_nlink == 0};
    return true;
}

bool bigmul_describe(int fd, file_info *info) {
    struct stat facts;
    return fstat(fd, &facts) == 0 && translate(info, &facts);
}

bool bigmul_describe_path(const char *path, file_info *info) {
    struct stat facts;
    return stat(path, &facts) == 0 && translate(info, &facts);
}

bool bigmul_name_exists(const char *path) {
    struct stat facts;
    return lstat(path, &facts) == 0;
}

bool bigmul_may_write(const char *path) {
    return access(path, W_OK) == 0;
}

bool bigmul_full_path(char full[PATH_BYTES], const char *path) {
    return realpath(path, full) != NULL;
}

static bool set_rest(char target[PATH_BYTES], size_t kept, const char *rest, size_t length) {
    errno = ENAMETOOLONG;
    if (kept + length >= PATH_BYTES)
        return false;
    memcpy(target + kept, rest, length);
    target[kept + length] = '\0';
    return true;
}

bool bigmul_follow_links(char target[PATH_BYTES], const char *path) {
    char link[PATH_BYTES];
    ssize_t length;
    bool fits = set_rest(target, 0, path, strlen(path));
    for (int i = 0; fits && i < MAX_LINKS && (length = readlink(target, link, sizeof link)) > 0;
         i++)
        fits =
            set_rest(target, link[0] == '/' ? 0 : directory_length(target), link, (size_t)length);
    return fits;
}

bool bigmul_rename(const char *from, const char *to) {
    return rename(from, to) == 0;
}

void bigmul_delete(const char *path) {
    unlink(path);
}

int bigmul_open(const char *path, file_use use) {
    static const int flags[] = {[TO_READ] = O_RDONLY,
                                [TO_READ_AT_ONCE] = O_RDONLY | O_NONBLOCK,
                                [TO_WRITE] = O_WRONLY,
                                [TO_APPEND] = O_WRONLY | O_APPEND,
                                [TO_CREATE] = O_WRONLY | O_CREAT | O_EXCL,
                                [TO_CREATE_PRIVATE] = O_WRONLY | O_CREAT | O_EXCL,
                                [AS_DIRECTORY] = O_RDONLY | O_DIRECTORY};
    return open(path, flags[use] | O_NOCTTY | O_CLOEXEC, use == TO_CREATE ? 0666 : 0600);
}

int bigmul_open_nameless(int directory) {
#ifdef O_TMPFILE
    int nameless = openat(directory, ".", O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    if (nameless >= 0)
        return nameless;
#endif
    for (unsigned attempt = 0;; attempt++) {
        char name[64];
        snprintf(name, sizeof name, "bigmul-%ld-%u", (long)getpid(), attempt);
        int fd = openat(directory, name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, 0600);
        if (fd >= 0)
            unlinkat(directory, name, 0);
        if (fd >= 0 || errno != EEXIST)
            return fd;
    }
}

int bigmul_open_small_nameless(void) {
#ifdef __linux__
    return memfd_create("bigmul", 0);
#else
    FILE *file = tmpfile();
    int fd = file ? dup(fileno(file)) : -1;
    if (file)
        fclose(file);
    return fd;
#endif
}

int bigmul_open_unnamed(const char *directory, bool is_private) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, is_private ? 0600 : 0666);
#endif
    (void)directory, (void)is_private;
    return -1;
}

bool bigmul_give_name(int fd, const char *path) {
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

/* Only root may keep another's ownership; a group that cannot be kept gets no rights. Some disks
 * have no modes. */
bool bigmul_take_after(int fd, const char *path) {
    struct stat old;
    if (stat(path, &old) != 0)
        return false;
    mode_t mode = old.st_mode & 07777;
    if (fchown(fd, old.st_uid, old.st_gid) != 0 && fchown(fd, (uid_t)-1, old.st_gid) != 0)
        mode &= ~(mode_t)(S_IRWXG | S_ISGID);
    return fchmod(fd, mode) == 0 || errno == EPERM || errno == EOPNOTSUPP;
}

void bigmul_without_signals(void (*function)(void *), void *context) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    function(context);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

int bigmul_open_entry(int directory, const char *name, entry_kind kind) {
    int flags = kind == OLD_DIRECTORY ? O_RDONLY | O_DIRECTORY
                : kind == OLD_FILE    ? O_RDWR
                                      : O_RDWR | O_CREAT;
    return openat(directory, name, flags | O_NOFOLLOW | O_CLOEXEC, 0600);
}

bool bigmul_make_directory(int directory, const char *name) {
    return mkdirat(directory, name, 0700) == 0;
}

void bigmul_delete_entry(int directory, const char *name, bool is_directory) {
    unlinkat(directory, name, is_directory ? AT_REMOVEDIR : 0);
}

size_t bigmul_space_of_entry(int directory, const char *name) {
    struct stat facts;
    return fstatat(directory, name, &facts, AT_SYMLINK_NOFOLLOW) == 0
               ? 512 * (size_t)facts.st_blocks
               : 0;
}

void bigmul_list_entries(int directory, void (*visit)(void *context, const char *name),
                         void *context) {
    int fd = bigmul_open_entry(directory, ".", OLD_DIRECTORY);
    DIR *listing = fd >= 0 ? fdopendir(fd) : NULL;
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        visit(context, entry->d_name);
    if (listing)
        closedir(listing);
    else if (fd >= 0)
        close(fd);
}

uint64_t bigmul_own_user(void) {
    return geteuid();
}

/* After a signal; or once there is room, if another program made the descriptor non-blocking. */
static bool may_try_again(int fd, bool writes) {
    if (errno != EAGAIN || !writes)
        return errno == EINTR;
    poll(&(struct pollfd){fd, POLLOUT, 0}, 1, -1);
    return true;
}

static ptrdiff_t transfer(int fd, bool writes, const size_t *offset, void *bytes, size_t n) {
    ssize_t count;
    n = n < LONGEST_TRANSFER ? n : LONGEST_TRANSFER;
    do {
        if (offset)
            count =
                writes ? pwrite(fd, bytes, n, (off_t)*offset) : pread(fd, bytes, n, (off_t)*offset);
        else
            count = writes ? write(fd, bytes, n) : read(fd, bytes, n);
    } while (count < 0 && may_try_again(fd, writes));
    return count;
}

ptrdiff_t bigmul_read_some(int fd, void *bytes, size_t n) {
    return transfer(fd, false, NULL, bytes, n);
}

ptrdiff_t bigmul_write_some(int fd, const void *bytes, size_t n) {
    return transfer(fd, true, NULL, (void *)bytes, n);
}

ptrdiff_t bigmul_read_some_at(int fd, size_t offset, void *bytes, size_t n) {
    return transfer(fd, false, &offset, bytes, n);
}

ptrdiff_t bigmul_write_some_at(int fd, size_t offset, const void *bytes, size_t n) {
    return transfer(fd, true, &offset, (void *)bytes, n);
}

bool bigmul_set_size(int fd, size_t bytes) {
    return ftruncate(fd, (off_t)bytes) == 0;
}

bool bigmul_sync_to_drive(int fd) {
#ifdef F_FULLFSYNC
    if (fcntl(fd, F_FULLFSYNC) == 0)
        return true;
#endif
    while (fsync(fd) != 0)
        if (errno != EINTR)
            return errno == EINVAL;
    return true;
}

bool bigmul_lock_file(int fd) {
    return flock(fd, LOCK_EX | LOCK_NB) == 0 || errno == ENOSYS || errno == ENOLCK ||
           errno == EOPNOTSUPP || errno == EINVAL;
}

size_t bigmul_free_bytes(int fd) {
    struct statvfs disk;
    return fstatvfs(fd, &disk) == 0 && disk.f_blocks ? (size_t)disk.f_bavail * disk.f_frsize
                                                     : SIZE_MAX;
}

bool bigmul_means_no_space(int error) {
    return error == ENOSPC || error == EDQUOT;
}

bool bigmul_is_in_memory(const char *directory) {
#ifdef __linux__
    enum { TMPFS = 0x01021994 };
    struct statfs disk;
    return statfs(directory, &disk) == 0 && disk.f_type == TMPFS;
#else
    (void)directory;
    return false;
#endif
}

void bigmul_read_soon(int fd, size_t offset, size_t bytes) {
#ifdef POSIX_FADV_WILLNEED
    (void)posix_fadvise(fd, (off_t)offset, (off_t)bytes, POSIX_FADV_WILLNEED);
#else
    (void)fd, (void)offset, (void)bytes;
#endif
}

void bigmul_write_soon(int fd) {
#ifdef SYNC_FILE_RANGE_WRITE
    (void)sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#else
    (void)fd;
#endif
}
