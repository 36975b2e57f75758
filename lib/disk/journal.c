#include "disk/journal.h"

#include "files/system.h"

#include <stdio.h>

#define HEADER_WORDS (sizeof(journal_header) / sizeof(uint64_t) - 1)
#define RECORD_WORDS (sizeof(journal_record) / sizeof(uint64_t))
_Static_assert(RECORD_WORDS == 530,
               "another layout needs another format, and a reader for this one");

static const char MAGIC[8] = {'b', 'i', 'g', 'm', 'u', 'l', 0, 'j'};

bigmul_status bigmul_journal_read_header(disk_file journal, journal_header *header) {
    TRY(bigmul_records_read(journal, 0, (uint64_t *)header, HEADER_WORDS, 1));
    header->name[sizeof header->name - 1] = '\0';
    return memcmp(header->magic, MAGIC, sizeof MAGIC) == 0 ? BIGMUL_OK : BIGMUL_DAMAGED;
}

bigmul_status bigmul_journal_write_header(disk_file journal, const char *name) {
    journal_header header = {.format = JOURNAL_FORMAT};
    memcpy(header.magic, MAGIC, sizeof MAGIC);
    snprintf(header.name, sizeof header.name, "%s", name);
    return bigmul_records_write(journal, 0, (uint64_t *)&header, HEADER_WORDS, 1);
}

static size_t place_of(uint64_t serial) {
    return (1 + (serial + 1) % 2 * 2) * PAGE_BYTES;
}

/* The format is the key of a record's checksum, so a damaged header loses no work. */
bigmul_status bigmul_journal_read(disk_file journal, journal_record *record) {
    file_info info;
    if (!bigmul_describe(journal.fd, &info))
        return bigmul_disk_failure(journal.traffic);
    journal.key = JOURNAL_FORMAT;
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
    return record->serial || info.size == 0 ? BIGMUL_OK : BIGMUL_DAMAGED;
}

bigmul_status bigmul_journal_write(disk_file journal, journal_record *record) {
    uint64_t words[RECORD_WORDS + 1];
    journal.key = JOURNAL_FORMAT;
    record->serial++;
    memcpy(words, record, sizeof *record);
    TRY(bigmul_records_write(journal, place_of(record->serial), words, RECORD_WORDS, 1));
    return bigmul_file_sync(journal);
}
