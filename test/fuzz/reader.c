/* The first byte chooses the form and the size of reads; the rest is the file. What is read must
 * not depend on that size, and no digit of a plain file may be lost. */
#include "cli/read/reader.h"
#include "cli/read/digit_runs.h"
#include "fuzz.h"

#include <unistd.h>

enum { FILE_DESCRIPTOR = 1000, MAX_BYTES = 1 << 16 };

static struct {
    const uint8_t *next;
    size_t left, most;
} file;

// NOLINTBEGIN(bugprone-reserved-identifier)
__typeof__(read) __real_read, __wrap_read;

ssize_t __wrap_read(int fd, void *to, size_t room) {
    if (fd != FILE_DESCRIPTOR)
        return __real_read(fd, to, room);
    size_t count = room < file.left ? room : file.left;
    count = count < file.most ? count : file.most;
    memcpy(to, file.next, count);
    file.next += count;
    file.left -= count;
    return (ssize_t)count;
}
// NOLINTEND(bugprone-reserved-identifier)

typedef struct {
    bool accepted;
    reading result;
    size_t count, start; /* of all digits, and before this number */
    uint64_t notations;  /* a digest */
    char digits[MAX_BYTES];
} record;

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    record *r = context;
    size_t count = 0;
    while (count < n && is_digit(bytes[count], hex))
        r->digits[r->count++] = bytes[count++];
    EXPECT(!hex || count == n);
    return count;
}

static void end_number(void *context, notation n) {
    record *r = context;
    EXPECT(r->count > r->start && n.places <= r->count - r->start && !(n.hex && n.places));
    r->notations =
        (r->notations * 1000003 + r->count) * 1000003 + 4 * n.places + 2 * n.hex + n.negative;
    r->start = r->count;
}

static void read_file(record *r, const uint8_t *data, size_t size, file_form form, size_t most) {
    static text t;
    file.next = data, file.left = size, file.most = most;
    r->count = r->start = r->notations = 0;
    start_text(&t, FILE_DESCRIPTOR);
    r->accepted = read_numbers(&t, form, (number_sink){r, take_digits, end_number}, &r->result);
    EXPECT(r->accepted
               ? r->start == r->count && r->count > 0
               : r->result.cause[0] && r->result.at.line >= 1 && r->result.at.line <= size + 1 &&
                     r->result.at.column >= 1 && r->result.at.column <= size + 1);
}

/* Without letters, labels or comments, there is nothing that the reader may skip. */
static void expect_every_digit(const record *r, const uint8_t *data, size_t size, bool hex) {
    for (size_t i = 0; i < size; i++)
        if (!is_digit((char)data[i], hex) && (!data[i] || !strchr(" \t\r\n,.'_\\\"+-;", data[i])))
            return;
    size_t count = 0;
    for (size_t i = 0; i < size; i++)
        if (is_digit((char)data[i], hex))
            EXPECT(count < r->count && r->digits[count++] == (char)data[i]);
    EXPECT(count == r->count);
}

/* Advice never names an option that was given. */
static void expect_new_advice(const char *cause, file_form form) {
    EXPECT(!form.listed || !strstr(cause, "--list"));
    EXPECT(!form.joined || !strstr(cause, "--join"));
    EXPECT(!form.hex || !strstr(cause, "--input-base"));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static record whole, pieces;
    if (size == 0 || size > MAX_BYTES)
        return 0;
    file_form form = {.listed = data[0] & 1, .joined = data[0] & 2, .hex = data[0] & 4};
    read_file(&whole, data + 1, size - 1, form, SIZE_MAX);
    read_file(&pieces, data + 1, size - 1, form, 1 + data[0] / 3 % 20);
    EXPECT(whole.accepted == pieces.accepted && whole.result.titles == pieces.result.titles);
    if (whole.accepted) {
        EXPECT(whole.count == pieces.count && whole.notations == pieces.notations &&
               memcmp(whole.digits, pieces.digits, whole.count) == 0);
        expect_every_digit(&whole, data + 1, size - 1, form.hex);
    } else {
        expect_new_advice(whole.result.cause, form);
        EXPECT(strcmp(whole.result.cause, pieces.result.cause) == 0 &&
               memcmp(&whole.result.at, &pieces.result.at, sizeof(position)) == 0);
    }
    return 0;
}
