/* Linked into a copy of the command with --wrap. No sync waits for the disk.
 *
 *   FAULT=SIGNAL:K   the K-th sync raises that signal, or finds the disk full if it is 0
 *   RENAMED=SIGNAL   the rename is followed by that signal, or by syncs that fail if it is 0
 *   ODDITY=WORD      noflock; eintr: every other sync; tmpfs; build: the kernels do not compile;
 *                    busy: the rename fails; doomed: a kill comes just before it */
#include "opencl/api.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/vfs.h>
#include <unistd.h>

static bool is_odd(const char *word) {
    const char *oddity = getenv("ODDITY");
    return oddity && strcmp(oddity, word) == 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(fsync) __wrap_fsync;
__typeof__(rename) __real_rename, __wrap_rename;
__typeof__(flock) __real_flock, __wrap_flock;
__typeof__(statfs) __wrap_statfs;
__typeof__(bigmul_opencl_load) __real_bigmul_opencl_load, __wrap_bigmul_opencl_load;

static bool syncs_fail;

int __wrap_fsync(int fd) {
    (void)fd;
    static long calls, syncs;
    errno = syncs_fail ? EIO : EINTR;
    if (syncs_fail || (is_odd("eintr") && ++calls % 2))
        return -1;
    char *rest = getenv("FAULT");
    int number = rest ? (int)strtol(rest, &rest, 10) : 0;
    if (!rest || ++syncs != strtol(rest + 1, NULL, 10))
        return 0;
    kill(getpid(), number);
    errno = ENOSPC;
    return number ? 0 : -1;
}

int __wrap_rename(const char *from, const char *to) {
    const char *number = getenv("RENAMED");
    if (is_odd("doomed"))
        kill(getpid(), SIGKILL);
    errno = EBUSY;
    int result = is_odd("busy") ? -1 : __real_rename(from, to);
    syncs_fail = number && *number == '0';
    if (number)
        kill(getpid(), (int)strtol(number, NULL, 10));
    return result;
}

int __wrap_flock(int fd, int operation) {
    errno = ENOSYS;
    return is_odd("noflock") ? -1 : __real_flock(fd, operation);
}

int __wrap_statfs(const char *path, struct statfs *disk) {
    (void)path;
    disk->f_type = is_odd("tmpfs") ? 0x01021994 : 0;
    return 0;
}

static opencl_api real;

static int32_t build_badly(cl_object program, uint32_t count, const cl_object *devices,
                           const char *options, void *callback, void *argument) {
    (void)options;
    return real.BuildProgram(program, count, devices, "-DRUN=planted_fault", callback, argument);
}

bool __wrap_bigmul_opencl_load(void) {
    bool loaded = __real_bigmul_opencl_load();
    if (is_odd("build") && !real.BuildProgram) {
        real = bigmul_cl;
        bigmul_cl.BuildProgram = build_badly;
    }
    return loaded;
}
// NOLINTEND(bugprone-reserved-identifier)
