#include "disk/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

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

int bigmul_open_unnamed(const char *directory, unsigned mode) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    (void)directory, (void)mode;
    return -1;
}

int bigmul_give_name(int fd, const char *path) {
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW);
}

int bigmul_sync_to_drive(int fd) {
#ifdef F_FULLFSYNC
    if (fcntl(fd, F_FULLFSYNC) == 0)
        return 0;
#endif
    return fsync(fd);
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
