/* The first byte chooses the form and the size of reads; the rest is the file. What is read must
 * not depend on that size, and without a notice no digit may be lost and no list joined. */
#include "cli/read/reader.h"
#include "cli/read/digit_runs.h"
#include "fuzz.h"

#include <ctype.h>

enum { MAX_BYTES = 1 << 16 };

static struct {
    const uint8_t *next;
    size_t left, most;
} file;

static ptrdiff_t read_some(void *context, char *bytes, size_t n) {
    (void)context;
    size_t count = n < file.left ? n : file.left;
    count = count < file.most ? count : file.most;
    memcpy(bytes, file.next, count);
    file.next += count;
    file.left -= count;
    return (ptrdiff_t)count;
}

typedef struct {
    bool accepted;
    reading result;
    size_t count, start; /* of all digits, and before this number */
    uint64_t notations;  /* a digest */
    char digits[MAX_BYTES];
    bool is_last[MAX_BYTES]; /* of its number */
} record;

static size_t take_digits(void *context, const char *bytes, size_t n, bool hex) {
    record *r = context;
    size_t count = 0;
    for (; count < n && is_digit(bytes[count], hex); r->count++) {
        r->digits[r->count] = bytes[count++];
        r->is_last[r->count] = false;
    }
    EXPECT(!hex || count == n);
    return count;
}

static void end_number(void *context, notation n) {
    record *r = context;
    EXPECT(r->count > r->start && n.places <= r->count - r->start && !(n.hex && n.places));
    r->notations =
        (r->notations * 1000003 + r->count) * 1000003 + 4 * n.places + 2 * n.hex + n.negative;
    r->start = r->count;
    r->is_last[r->count - 1] = true;
}

static row_count take_rows(void *context, const char *bytes, size_t n) {
    row_count count = {0, 0};
    for (const char *row = bytes; row < bytes + n; row = strchr(row, '\n') + 1, count.rows++) {
        count.digits += take_digits(context, row, LONGEST_PLAIN_ROW, false);
        end_number(context, (notation){0});
    }
    return count;
}

/* Only a file that is read whole takes the short cut for plain rows. */
static void read_file(record *r, const uint8_t *data, size_t size, file_form form, size_t most) {
    static text *t;
    t = t ? t : malloc(size_of_text(TEXT_BLOCK));
    file.next = data, file.left = size, file.most = most;
    r->count = r->start = r->notations = 0;
    start_text(t, TEXT_BLOCK, read_some, NULL);
    const number_sink sink = {r, take_digits, end_number, most == SIZE_MAX ? take_rows : NULL};
    r->accepted = read_numbers(t, form, sink, &r->result);
    EXPECT(r->accepted
               ? r->start == r->count && r->count > 0
               : r->result.cause[0] && r->result.at.line >= 1 && r->result.at.line <= size + 1 &&
                     r->result.at.column >= 1 && r->result.at.column <= size + 1);
}

/* The oracle for the notice. It shares no code with the reader. */

static size_t colour_code_bytes(const char *at) {
    if (strncmp(at, "\033(B", 3) == 0)
        return 3;
    size_t end = strncmp(at, "\033[", 2) == 0 ? 2 + strspn(at + 2, "0123456789;:") : 0;
    return end && (at[end] == 'm' || at[end] == 'K') ? end + 1 : 0;
}

/* Removes the colour codes, and then the comments and the 0 of each 0x, which may be wrapped
 * except in a list. */
static void keep_what_counts(char *file_text, bool listed) {
    const char *wrap = listed ? "" : "\r\n";
    char *to = file_text;
    for (const char *at = file_text; *at;) {
        size_t code = colour_code_bytes(at);
        if (!code)
            *to++ = *at;
        at += code ? code : 1;
    }
    *to = '\0';
    to = file_text;
    for (const char *at = file_text; *at; at += *at == '#' ? strcspn(at, "\r\n") : 1)
        if (*at != '#' && !(*at == '0' && tolower((uint8_t)at[1 + strspn(at + 1, wrap)]) == 'x'))
            *to++ = *at;
    *to = '\0';
}

/* Without --input-base 16, a letter may be a digit or a word's, so only the others are compared. */
static void expect_every_digit(const record *r, const char *at, const char *digits) {
    for (size_t i = 0; i < r->count; i++) {
        if (strchr(digits, r->digits[i])) {
            at = strpbrk(at, digits);
            EXPECT(at && *at++ == r->digits[i]);
        }
    }
    EXPECT(!strpbrk(at, digits));
}

/* A number over bare line ends must end in a shorter line. One in groups must not be all groups of
 * one size between commas or spaces, unless something in the file may quote it or be its point. */
static void expect_no_list(const record *r, const char *at, const char *digits) {
    bool may_be_row = !strpbrk(at, "\"'.\xe2"), is_row = may_be_row;
    size_t line = 0, line_above = 0, group = 0, group_before = 0;
    for (size_t i = 0; i < r->count; i++) {
        at = strpbrk(at, digits) + 1;
        line++, group++;
        size_t gap = strcspn(at, digits);
        if (gap || r->is_last[i]) {
            is_row &= !group_before || group == group_before;
            if (r->is_last[i]) {
                EXPECT(!(line_above && line >= line_above) && !(is_row && group_before));
                line = line_above = group = group_before = 0, is_row = may_be_row;
                continue;
            }
            is_row &= gap == 1 && (*at == ',' || *at == ' ');
            group_before = group, group = 0;
            if (strcspn(at, "\r\n") < gap && strcspn(at, "\\:") >= gap)
                line_above = line, line = 0;
        }
    }
}

static void expect_notice_or_all(const record *r, const uint8_t *data, size_t size,
                                 file_form form) {
    char start[100];
    snprintf(start, sizeof start, "read %zu digit", r->count);
    if (*r->result.notice) {
        EXPECT(strstr(r->result.notice, start) == r->result.notice &&
               !strchr(r->result.notice, '\n'));
        return;
    }
    if (memchr(data, 0, size)) /* UTF-16 or UTF-32, which the oracle cannot decode */
        return;
    const char *digits = form.hex ? "0123456789abcdefABCDEF" : "0123456789";
    char *file_text = text_of(data, size), *read = strndup(r->digits, r->count);
    keep_what_counts(file_text, form.listed);
    expect_every_digit(r, file_text, digits);
    if (!form.joined && strspn(read, digits) == r->count)
        expect_no_list(r, file_text, digits);
    free(file_text), free(read);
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
    EXPECT(whole.accepted == pieces.accepted &&
           strcmp(whole.result.notice, pieces.result.notice) == 0);
    if (whole.accepted) {
        EXPECT(whole.count == pieces.count && whole.notations == pieces.notations &&
               memcmp(whole.digits, pieces.digits, whole.count) == 0);
        expect_notice_or_all(&whole, data + 1, size - 1, form);
    } else {
        expect_new_advice(whole.result.cause, form);
        EXPECT(strcmp(whole.result.cause, pieces.result.cause) == 0 &&
               memcmp(&whole.result.at, &pieces.result.at, sizeof(position)) == 0);
    }
    return 0;
}
