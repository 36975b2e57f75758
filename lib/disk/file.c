#include "disk/file.h"

#include "disk/wide_checksum.h"
#include "files/checksum.h"
#include "files/system.h"
#include "files/transfer.h"
#include "runtime/settings.h"

#include <errno.h>
#include <unistd.h>

ISA_TABLE(wide_checksum_kernels, bigmul_wide_checksum);

bigmul_status bigmul_disk_failure(disk_traffic *traffic) {
    traffic->error = errno;
    return bigmul_means_no_space(errno) ? BIGMUL_DISK_FULL : BIGMUL_IO_ERROR;
}

bigmul_status bigmul_file_read(disk_file file, size_t offset, void *bytes, size_t n) {
    if (!bigmul_read_at(file.fd, offset, bytes, n))
        return errno ? bigmul_disk_failure(file.traffic) : BIGMUL_DAMAGED;
    file.traffic->read += n;
    return BIGMUL_OK;
}

bigmul_status bigmul_file_write(disk_file file, size_t offset, const void *bytes, size_t n) {
    if (!bigmul_write_at(file.fd, offset, bytes, n))
        return bigmul_disk_failure(file.traffic);
    file.traffic->written += n;
    return BIGMUL_OK;
}

static uint64_t record_checksum(disk_file file, size_t offset, const uint64_t *words, size_t n) {
    uint64_t seed = mix_in(file.key, offset);
    return file.is_wide ? bigmul_wide_checksum[current_settings()->isa]->of(seed, words, n)
                        : checksum_of(seed, words, n);
}

bigmul_status bigmul_records_read(disk_file file, size_t offset, uint64_t *words, size_t n,
                                  size_t count) {
    size_t bytes = (n + 1) * sizeof *words;
    bigmul_status status = bigmul_file_read(file, offset, words, count * bytes);
    TRY(status == BIGMUL_IO_ERROR && (errno == EIO || errno == EBADMSG) ? BIGMUL_DAMAGED : status);
    for (size_t i = 0; i < count; i++, words += n + 1)
        if (words[n] != record_checksum(file, offset + i * bytes, words, n))
            return BIGMUL_DAMAGED;
    return BIGMUL_OK;
}

bigmul_status bigmul_records_write(disk_file file, size_t offset, uint64_t *words, size_t n,
                                   size_t count) {
    size_t bytes = (n + 1) * sizeof *words;
    for (size_t i = 0; i < count; i++)
        words[i * (n + 1) + n] = record_checksum(file, offset + i * bytes, words + i * (n + 1), n);
    return bigmul_file_write(file, offset, words, count * bytes);
}

bigmul_status bigmul_file_sync(disk_file file) {
    return bigmul_sync_to_drive(file.fd) ? BIGMUL_OK : bigmul_disk_failure(file.traffic);
}

bigmul_status bigmul_file_cut(disk_file file, size_t bytes) {
    return bigmul_set_size(file.fd, bytes) ? BIGMUL_OK : bigmul_disk_failure(file.traffic);
}

void bigmul_file_close(disk_file *file) {
    if (file->fd >= 0)
        close(file->fd);
    file->fd = -1;
}
