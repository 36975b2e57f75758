#include "files/transfer.h"

#include "files/system.h"

#include <errno.h>

bool bigmul_read_at(int fd, size_t offset, void *bytes, size_t n) {
    ptrdiff_t count = 1;
    for (size_t done = 0; done < n && count > 0; done += (size_t)count)
        count = bigmul_read_some_at(fd, offset + done, (char *)bytes + done, n - done);
    errno = count ? errno : 0;
    return count > 0;
}

bool bigmul_write_at(int fd, size_t offset, const void *bytes, size_t n) {
    ptrdiff_t count = 0;
    for (size_t done = 0; done < n && count >= 0; done += (size_t)count)
        count = bigmul_write_some_at(fd, offset + done, (const char *)bytes + done, n - done);
    return count >= 0;
}
