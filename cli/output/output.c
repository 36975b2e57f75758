#include "output.h"

#include "bar.h"
#include "files/system.h"
#include "messages.h"
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *name = "standard output";
static int fd = STDOUT_FILENO;
static bool replaces;
static replacement successor;

static _Noreturn void fail(void) {
    quit(EXIT_FAILURE, "%s: %s", name, strerror(errno));
}

static void check_replacing(replacing_status status) {
    if (status == NO_FILE_BESIDE_IT)
        quit(EXIT_FAILURE, "%s: cannot make a file beside it: %s", name, strerror(errno));
    if (status == NAME_NOT_SYNCED)
        say("%s: the product is in place, but a power cut could still undo that, as its directory "
            "was not synced: %s",
            name, strerror(errno));
    if (status == REPLACING_FAILED)
        fail();
}

const char *output_temporary(void) {
    return successor.is_named ? successor.temporary : NULL;
}

void share_temporary(const char *path) {
    snprintf(successor.temporary, sizeof successor.temporary, "%s", path);
    successor.is_named = true;
}

void remove_temporary(void) {
    bigmul_replacement_abandon(&successor); // NOLINT(bugprone-signal-handler): it only calls unlink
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
static void change_handlers(void (*from)(int), void (*to)(int)) {
    for (int number = 1; number <= last_signal(); number++) {
        struct sigaction old;
        if (is_fatal(number) && sigaction(number, NULL, &old) == 0 && old.sa_handler == from)
            signal(number, to);
    }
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
    if (exists && access(path, W_OK) != 0)
        fail();
    replaces =
        !exists || S_ISDIR(old.st_mode) || (S_ISREG(old.st_mode) && !names_a_descriptor(path));
    if (replaces) {
        change_handlers(SIG_DFL, on_signal);
        atexit(remove_temporary);
        check_replacing(bigmul_replacement_open(&successor, path, kind));
        fd = successor.fd;
    }
}

double output_room(void) {
    struct stat info;
    return fstat(fd, &info) == 0 && S_ISREG(info.st_mode) ? (double)bigmul_free_bytes(fd)
                                                          : INFINITY;
}

bool output_shares_disk(const char *directory) {
    struct stat own, other;
    return fstat(fd, &own) == 0 && S_ISREG(own.st_mode) && stat(directory, &other) == 0 &&
           own.st_dev == other.st_dev;
}

void open_output(void) {
    if (fd < 0 &&
        (fd = open(name, O_WRONLY | O_NOCTTY | (names_a_descriptor(name) ? O_APPEND : 0))) < 0)
        fail();
    if (isatty(fd))
        end_progress();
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
        bigmul_write_soon(fd);
}

void note_input(const char *path, const struct stat *info) {
    if (replaces)
        bigmul_replacement_note_input(&successor, path, info);
}

bool is_output_done(void) {
    if (!replaces || !bigmul_replacement_find_receipt(&successor))
        return false;
    change_handlers(on_signal, SIG_IGN);
    say("%s: this is the product already; an earlier run was killed just after writing it", name);
    return true;
}

void commit_output(void) {
    if (replaces) {
        check_replacing(bigmul_replacement_finish(&successor));
        change_handlers(on_signal, SIG_IGN);
        check_replacing(bigmul_replacement_commit(&successor));
    } else if (close(fd) != 0) {
        fail();
    }
}

void end_output(void) {
    bigmul_replacement_drop_receipt(&successor);
}
