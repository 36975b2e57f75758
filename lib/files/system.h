/* Files, as far as operating systems differ: system.c has them on POSIX, and system.windows.c on
 * Windows. Paths are in UTF-8 there, and every descriptor is binary. A function that fails returns
 * false or -1, and sets errno. */
#ifndef BIGMUL_FILES_SYSTEM_H
#define BIGMUL_FILES_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { PATH_BYTES = 4096 };

typedef struct {
    enum { IS_OTHER, IS_REGULAR, IS_DIRECTORY } kind;
    uint64_t device, number; /* a rename keeps them */
    uint64_t place;          /* tells files apart where those two may not */
    uint64_t owner, modified;
    size_t size;
    bool is_deleted;
} file_info;

static inline bool is_same_file(const file_info *x, const file_info *y) {
    return x->device == y->device && x->number == y->number && x->place == y->place;
}

static inline size_t directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* By path. These follow links, but for bigmul_name_exists. */
bool bigmul_describe_path(const char *path, file_info *info);
bool bigmul_name_exists(const char *path);
bool bigmul_may_write(const char *path);
bool bigmul_full_path(char full[PATH_BYTES], const char *path);

/* Where the path leads, even if nothing is there. Only / stands between the parts of that. */
bool bigmul_follow_links(char target[PATH_BYTES], const char *path);

/* The first takes the place of any file there, in one step. A signal's handler may call the second.
 */
bool bigmul_rename(const char *from, const char *to);
void bigmul_delete(const char *path);

typedef enum {
    TO_READ,
    TO_READ_AT_ONCE, /* without waiting for a FIFO's writer */
    TO_WRITE,
    TO_APPEND,
    TO_CREATE, /* under a name that is new */
    TO_CREATE_PRIVATE,
    AS_DIRECTORY
} file_use;

int bigmul_open(const char *path, file_use use);

/* A file that has no name, and so vanishes however the process ends: in that directory, or for a
 * few bytes. */
int bigmul_open_nameless(int directory);
int bigmul_open_small_nameless(void);

/* One that can be given a new name later, where the system has such files. */
int bigmul_open_unnamed(const char *directory, bool is_private);
bool bigmul_give_name(int fd, const char *path);

/* Gives the file the rights of the one at that path, and as far as it may, its owner. */
bool bigmul_take_after(int fd, const char *path);

/* Calls the function while no signal's handler can run on this thread. */
void bigmul_without_signals(void (*function)(void *), void *context);

/* By name, within an open directory. What they make is private, and they follow no link. */
typedef enum { OLD_FILE, OLD_OR_NEW_FILE, OLD_DIRECTORY } entry_kind;
int bigmul_open_entry(int directory, const char *name, entry_kind kind);
bool bigmul_make_directory(int directory, const char *name);
void bigmul_delete_entry(int directory, const char *name, bool is_directory);
size_t bigmul_space_of_entry(int directory, const char *name); /* on the disk, or 0 */
void bigmul_list_entries(int directory, void (*visit)(void *context, const char *name),
                         void *context);

/* The `owner` of this process's files. */
uint64_t bigmul_own_user(void);

/* By descriptor. A transfer may be short, and then gives its count of bytes; 0 is the file's end.
 * Those at an offset leave the file's position alone. */
bool bigmul_describe(int fd, file_info *info);
ptrdiff_t bigmul_read_some(int fd, void *bytes, size_t n);
ptrdiff_t bigmul_write_some(int fd, const void *bytes, size_t n);
ptrdiff_t bigmul_read_some_at(int fd, size_t offset, void *bytes, size_t n);
ptrdiff_t bigmul_write_some_at(int fd, size_t offset, const void *bytes, size_t n);
bool bigmul_set_size(int fd, size_t bytes);

/* As fsync, but through the drive's own cache too. A file system that cannot sync is no failure. */
bool bigmul_sync_to_drive(int fd);

/* Locks a file until it is closed, without waiting. Where the file system has no locks, it succeeds
 * without one. */
bool bigmul_lock_file(int fd);

/* On the file's disk; SIZE_MAX if the system does not say. */
size_t bigmul_free_bytes(int fd);
bool bigmul_means_no_space(int error);

/* Whether its files take memory, as on a tmpfs. */
bool bigmul_is_in_memory(const char *directory);

/* Hints: these bytes will soon be read; what was written may go to the drive now. */
void bigmul_read_soon(int fd, size_t offset, size_t bytes);
void bigmul_write_soon(int fd);

#endif
