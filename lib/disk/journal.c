#include "disk/journal.h"

#include <sys/stat.h>

#define RECORD_WORDS (sizeof(journal_record) / sizeof(uint64_t))

static size_t place_of(uint64_t serial) {
    return (serial + 1) % 2 * round_up(sizeof(journal_record) + sizeof(uint64_t), PAGE_BYTES);
}

bigmul_status bigmul_journal_read(disk_file journal, journal_record *record) {
    struct stat info;
    if (fstat(journal.fd, &info) != 0)
        return bigmul_disk_failure(journal.traffic);
    record->serial = 0;
    for (uint64_t place = 0; place < 2; place++) {
        uint64_t words[RECORD_WORDS + 1];
        bigmul_status status =
            bigmul_records_read(journal, place_of(place), words, RECORD_WORDS, 1);
        if (status == BIGMUL_OK && words[0] > record->serial)
            memcpy(record, words, sizeof *record);
        if (status != BIGMUL_DAMAGED)
            TRY(status);
    }
    return record->serial || info.st_size == 0 ? BIGMUL_OK : BIGMUL_DAMAGED;
}

bigmul_status bigmul_journal_write(disk_file journal, journal_record *record) {
    uint64_t words[RECORD_WORDS + 1];
    record->serial++;
    memcpy(words, record, sizeof *record);
    TRY(bigmul_records_write(journal, place_of(record->serial), words, RECORD_WORDS, 1));
    return bigmul_file_sync(journal);
}
