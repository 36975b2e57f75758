#include "output.h"

#include "messages.h"
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

static const char *name = "standard output";
static int fd = STDOUT_FILENO;
static char target[PATH_MAX], temporary[PATH_MAX + 48];
static bool replaces;
static volatile sig_atomic_t has_temporary;

static _Noreturn void fail(void) {
    quit(EXIT_FAILURE, "%s: %s", name, strerror(errno));
}

const char *output_temporary(void) {
    return has_temporary ? temporary : NULL;
}

void remove_temporary(void) {
    if (has_temporary)
        unlink(temporary);
}

static void on_signal(int number) {
    remove_temporary();
    signal(number, SIG_DFL);
    raise(number);
}

/* Whether a signal ends a process that does nothing about it. All but a few do. */
static bool is_fatal(int number) {
    static const int harmless[] = {SIGCHLD, SIGCONT, SIGURG,  SIGWINCH,
                                   SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU};
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++)
        if (number == harmless[i])
            return false;
    return true;
}

/* A signal that is ignored, as under nohup, stays so. The system refuses a handler for SIGKILL, and
 * for the signals that the C library keeps for itself. */
static void catch_signals(void) {
    for (int number = 1; number <= last_signal(); number++) {
        struct sigaction old;
        if (is_fatal(number) && sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            signal(number, on_signal);
    }
}

static size_t directory_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

static void set_target(size_t kept, const char *rest, size_t length) {
    errno = ENAMETOOLONG;
    if (kept + length >= sizeof target)
        fail();
    memcpy(target + kept, rest, length);
    target[kept + length] = '\0';
}

/* A link stays a link: what it leads to is replaced, or made. */
static void follow_links(const char *path) {
    char link[PATH_MAX];
    set_target(0, path, strlen(path));
    ssize_t length;
    for (int i = 0; i < MAX_LINKS && (length = readlink(target, link, sizeof link)) > 0; i++)
        set_target(link[0] == '/' ? 0 : directory_length(target), link, (size_t)length);
}

/* Makes the temporary under a new name, or gives it one if it is open. */
static void name_temporary(void) {
    int folder = (int)directory_length(target);
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    for (unsigned attempt = 0; !has_temporary && (attempt == 0 || errno == EEXIST); attempt++) {
        snprintf(temporary, sizeof temporary, "%.*s.bigmul-%ld-%u", folder, target, (long)getpid(),
                 attempt);
        has_temporary = fd >= 0 ? give_name(fd, temporary) == 0
                                : (fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL, 0600)) >= 0;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!has_temporary)
        quit(EXIT_FAILURE, "%s: cannot make a file beside it: %s", name, strerror(errno));
}

static void make_temporary(const struct stat *old, temporary_kind kind) {
    catch_signals();
    atexit(remove_temporary);
    replaces = true;
    snprintf(temporary, sizeof temporary, "%.*s.", (int)directory_length(target), target);
    if (kind == NAMED || (fd = open_unnamed(temporary, 0600)) < 0)
        name_temporary();

    mode_t mask = umask(0), mode = old ? old->st_mode & 07777 : 0666 & ~mask;
    umask(mask);
    /* Only root may keep another's ownership; a group that cannot be kept gets no rights. */
    if (old && fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)(S_IRWXG | S_ISGID);
    if (fchmod(fd, mode) != 0 && errno != EPERM && errno != EOPNOTSUPP) /* a disk without modes */
        fail();
}

/* /dev/stdout and its kin name an open file, which may be one to append to. */
static bool names_a_descriptor(const char *path) {
    return strcmp(path, "/dev/stdout") == 0 || strcmp(path, "/dev/stderr") == 0 ||
           strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

void prepare_output(const char *path, temporary_kind kind) {
    signal(SIGXFSZ, SIG_IGN); /* so that passing ulimit -f is an error like any other */
    if (!path)
        return;
    name = path;
    fd = -1;
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT || !*path)
        fail();
    errno = EISDIR;
    if (exists && S_ISDIR(old.st_mode))
        fail();
    if (!exists || (S_ISREG(old.st_mode) && !names_a_descriptor(path))) {
        follow_links(path);
        make_temporary(exists ? &old : NULL, kind);
    }
}

double output_room(void) {
    struct stat info;
    struct statvfs disk;
    bool known = fstat(fd, &info) == 0 && S_ISREG(info.st_mode) && fstatvfs(fd, &disk) == 0;
    return known && disk.f_blocks ? (double)disk.f_bavail * (double)disk.f_frsize : INFINITY;
}

bool output_shares_disk(const char *directory) {
    struct stat own, other;
    return fstat(fd, &own) == 0 && S_ISREG(own.st_mode) && stat(directory, &other) == 0 &&
           own.st_dev == other.st_dev;
}

bool open_output(void) {
    if (fd < 0 &&
        (fd = open(name, O_WRONLY | O_NOCTTY | (names_a_descriptor(name) ? O_APPEND : 0))) < 0)
        fail();
    return isatty(fd);
}

void write_output(const char *bytes, size_t n) {
    while (n) {
        ssize_t count = write(fd, bytes, n);
        if (count < 0 && errno == EAGAIN) /* another program made the descriptor non-blocking */
            poll(&(struct pollfd){fd, POLLOUT, 0}, 1, -1);
        else if (count < 0 && errno != EINTR)
            fail();
        bytes += count > 0 ? count : 0;
        n -= count > 0 ? (size_t)count : 0;
    }
}

void hasten_output(void) {
    if (replaces)
        start_write_back(fd);
}

/* A file system that cannot sync says EINVAL. */
static void sync_to_disk(int descriptor) {
    if (sync_file(descriptor) != 0 && errno != EINVAL)
        fail();
}

/* A new name is safe from a crash only once its directory is on the disk. A directory that may be
 * written but not read cannot be opened, and so cannot be synced. */
static void sync_directory(void) {
    size_t length = directory_length(target);
    set_target(length, ".", 1);
    int directory = open(target, O_RDONLY | O_DIRECTORY);
    if (directory < 0 && errno != EACCES)
        fail();
    if (directory >= 0) {
        sync_to_disk(directory);
        close(directory);
    }
}

void commit_output(void) {
    if (replaces) {
        sync_to_disk(fd);
        name_temporary();
    }
    if (close(fd) != 0)
        fail();
    if (!replaces)
        return;
    if (rename(temporary, target) != 0)
        fail();
    has_temporary = false;
    sync_directory();
}
