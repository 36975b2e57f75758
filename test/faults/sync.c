/* Linked into a copy of the command with --wrap. $FAULT is SIGNAL:K: the K-th sync raises that
 * signal, or finds the disk full if it is 0. No sync waits for the disk. */
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(fsync) __wrap_fsync;

int __wrap_fsync(int fd) {
    (void)fd;
    static long syncs;
    char *rest = getenv("FAULT");
    int number = rest ? (int)strtol(rest, &rest, 10) : 0;
    if (!rest || ++syncs != strtol(rest + 1, NULL, 10))
        return 0;
    kill(getpid(), number);
    errno = ENOSPC;
    return number ? 0 : -1;
}
// NOLINTEND(bugprone-reserved-identifier)
