#include "files/transfer.h"

#include "runtime/base.h"

#include <errno.h>
#include <unistd.h>

enum { LONGEST_TRANSFER = 1 << 30 }; /* some systems refuse 2 GiB */

bool bigmul_read_at(int fd, size_t offset, void *bytes, size_t n) {
    for (size_t done = 0; done < n;) {
        errno = 0;
        ssize_t count = pread(fd, (char *)bytes + done, min_size(n - done, LONGEST_TRANSFER),
                              (off_t)(offset + done));
        if (count <= 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool bigmul_write_at(int fd, size_t offset, const void *bytes, size_t n) {
    for (size_t done = 0; done < n;) {
        ssize_t count = pwrite(fd, (const char *)bytes + done, min_size(n - done, LONGEST_TRANSFER),
                               (off_t)(offset + done));
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}
