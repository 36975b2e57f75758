#include "files/system.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/statvfs.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/vfs.h>
#endif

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

int bigmul_open_unnamed(const char *directory, unsigned mode) {
#ifdef O_TMPFILE
    if (access("/proc/self/fd", X_OK) == 0)
        return open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
#endif
    (void)directory, (void)mode;
    return -1;
}

bool bigmul_give_name(int fd, const char *path) {
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return linkat(AT_FDCWD, link, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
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

bool bigmul_lock_part(int fd, size_t offset, size_t bytes) {
    struct flock part = {
        .l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = (off_t)offset, .l_len = (off_t)bytes};
    return fcntl(fd, F_SETLK, &part) == 0;
}

size_t bigmul_free_bytes(int fd) {
    struct statvfs disk;
    return fstatvfs(fd, &disk) == 0 && disk.f_blocks ? (size_t)disk.f_bavail * disk.f_frsize
                                                     : SIZE_MAX;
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
