#include "support/drive.h"

#include "support/shell.h"
#include "support/support.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { MAX_FILES = 256, MAX_DESCRIPTORS = 64 };

typedef struct {
    char name[32];
    bool listed; /* at the last sync of the folder */
    char *bytes; /* at the file's own */
    size_t size;
} durable_file;

static bool in_use;
static drive_fault fault;
static size_t calls, doomed, free_bytes = SIZE_MAX, most_bytes;
static durable_file durable[MAX_FILES];
static ino_t spoilt;

void use_test_drive(void) {
    in_use = true;
}

void plan_fault(drive_fault kind, size_t k) {
    fault = kind;
    calls = 0;
    doomed = k;
    for (size_t i = 0; kind == CRASH && i < MAX_FILES; i++) {
        free(durable[i].bytes);
        durable[i] = (durable_file){0};
    }
}

bool fault_came(void) {
    return calls >= doomed;
}

static bool fails(bool needs_space) {
    if (fault != CRASH && (fault != FULL || !needs_space))
        return false;
    errno = fault == FULL ? ENOSPC : EIO;
    return ++calls >= doomed;
}

static durable_file *durable_named(const char *name) {
    durable_file *f = durable;
    while (*f->name && strcmp(f->name, name) != 0)
        f++;
    snprintf(f->name, sizeof f->name, "%.31s", name);
    return f;
}

static void note_folder(const char *path) {
    for (size_t i = 0; i < MAX_FILES; i++)
        durable[i].listed = false;
    DIR *listing = opendir(path);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        durable_named(entry->d_name)->listed = entry->d_type == DT_REG;
    if (listing)
        closedir(listing);
}

static void note_sync(int fd) {
    char link[64], path[PATH_MAX] = "/";
    struct stat info = {0};
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    REQUIRE(readlink(link, path, sizeof path - 1) > 0 && fstat(fd, &info) == 0, "%s", link);
    const char *name = strrchr(path, '/') + 1;
    if (S_ISREG(info.st_mode)) {
        durable_file *f = durable_named(name);
        free(f->bytes);
        f->bytes = read_file(path);
        f->size = (size_t)info.st_size;
    } else if (strncmp(name, "bigmul-", 7) == 0) {
        note_folder(path);
    }
}

/* Calls it with the path of each file in each folder of the directory. */
static void each_file(const char *directory, void (*visit)(const char *path)) {
    char pattern[PATH_MAX];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/*/*", directory);
    bool any = glob(pattern, 0, NULL, &found) == 0;
    for (size_t i = 0; any && i < found.gl_pathc; i++)
        visit(found.gl_pathv[i]);
    globfree(&found);
}

static void remove_data(const char *path) {
    if (!strstr(path, "journal"))
        remove(path);
}

void cut_power(const char *directory, bool spares_journal) {
    char path[PATH_MAX];
    glob_t folder;
    snprintf(path, sizeof path, "%s/*", directory);
    bool any = glob(path, 0, NULL, &folder) == 0;
    each_file(directory, remove_data);
    for (const durable_file *f = durable; any && *f->name; f++) {
        snprintf(path, sizeof path, "%s/%.31s", folder.gl_pathv[0], f->name);
        if (spares_journal && strcmp(f->name, "journal") == 0)
            continue;
        if (f->listed)
            write_file(path, f->bytes ? f->bytes : "", f->size);
        else if (strcmp(f->name, "journal") == 0)
            remove(path);
    }
    globfree(&folder);
}

void set_free_bytes(size_t bytes) {
    free_bytes = bytes;
}

static size_t named_bytes;

static void add_bytes(const char *path) {
    struct stat info;
    named_bytes += stat(path, &info) == 0 ? 512 * (size_t)info.st_blocks : 0;
}

/* The files of the directory "scratch", and those that have no name. */
static void measure_drive(void) {
    named_bytes = 0;
    each_file("scratch", add_bytes);
    size_t bytes = named_bytes;
    for (int fd = 0; fd < MAX_DESCRIPTORS; fd++) {
        struct stat info;
        if (fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && info.st_nlink == 0)
            bytes += 512 * (size_t)info.st_blocks;
    }
    most_bytes = max_size(most_bytes, bytes);
}

size_t most_bytes_on_drive(void) {
    size_t bytes = most_bytes;
    most_bytes = 0;
    return bytes;
}

void spoil_sector(const char *path) {
    struct stat info;
    cr_assert_eq(stat(path, &info), 0);
    cr_assert_geq(open(path, O_RDONLY), 0); /* so that no later file gets its inode */
    spoilt = info.st_ino;
}

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(pwrite) __real_pwrite, __wrap_pwrite;
__typeof__(fsync) __real_fsync, __wrap_fsync;
__typeof__(sync_file_range) __real_sync_file_range, __wrap_sync_file_range;
__typeof__(ftruncate) __real_ftruncate, __wrap_ftruncate;
__typeof__(unlinkat) __real_unlinkat, __wrap_unlinkat;
__typeof__(fstatvfs) __real_fstatvfs, __wrap_fstatvfs;
__typeof__(pread) __real_pread, __wrap_pread;

ssize_t __wrap_pwrite(int fd, const void *bytes, size_t n, off_t offset) {
    if (fails(true)) {
        int error = errno;
        if (calls == doomed)
            __real_pwrite(fd, bytes, n / 2, offset);
        errno = error;
        return -1;
    }
    ssize_t count = __real_pwrite(fd, bytes, n, offset);
    if (fault == BIT_FLIP && n && ++calls == doomed) {
        size_t bit = doomed * 7919 % (8 * n);
        uint8_t byte = ((const uint8_t *)bytes)[bit / 8] ^ (uint8_t)(1 << bit % 8);
        __real_pwrite(fd, &byte, 1, offset + (off_t)(bit / 8));
    }
    return count;
}

/* Space is given back only after a sync, so that is when the most is held. */
int __wrap_fsync(int fd) {
    if (!in_use)
        return __real_fsync(fd);
    if (fails(true))
        return -1;
    if (fault == CRASH)
        note_sync(fd);
    if (fault == NO_FAULT && free_bytes < SIZE_MAX)
        measure_drive();
    return 0;
}

int __wrap_sync_file_range(int fd, off64_t offset, off64_t n, unsigned flags) {
    return in_use ? 0 : __real_sync_file_range(fd, offset, n, flags);
}

int __wrap_ftruncate(int fd, off_t length) {
    return fails(false) ? -1 : __real_ftruncate(fd, length);
}

int __wrap_unlinkat(int directory, const char *name, int flags) {
    return fails(false) ? -1 : __real_unlinkat(directory, name, flags);
}

int __wrap_fstatvfs(int fd, struct statvfs *disk) {
    int result = __real_fstatvfs(fd, disk);
    if (free_bytes < SIZE_MAX)
        disk->f_bavail = free_bytes / disk->f_frsize;
    return result;
}

ssize_t __wrap_pread(int fd, void *bytes, size_t n, off_t offset) {
    struct stat info;
    if (!spoilt || offset != 0 || fstat(fd, &info) != 0 || info.st_ino != spoilt)
        return __real_pread(fd, bytes, n, offset);
    errno = EIO;
    return -1;
}
// NOLINTEND(bugprone-reserved-identifier)
