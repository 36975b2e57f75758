/* Digits into and out of a decimal number. */
#include "decimal/characters.h"
#include "decimal/number.h"
#include "runtime/settings.h"
#include "runtime/tasks.h"

ISA_TABLE(character_kernels, bigmul_characters);

/* Appends digits up to the end of one word, and returns their count. */
static size_t append_within_word(bigmul_decimal *x, const char *text, size_t n) {
    size_t offset = x->end % WORD_DIGITS, count = 0;
    char padded[WORD_DIGITS];
    memset(padded, '0', sizeof padded);
    for (; count < min_size(n, WORD_DIGITS - offset) && text[count] >= '0' && text[count] <= '9';
         count++)
        padded[offset + count] = text[count];
    if (count) {
        uint64_t *word = &x->words[x->end / WORD_DIGITS], digits;
        parse_word(&digits, padded, WORD_DIGITS);
        *word = offset ? *word + digits : digits;
        x->end += count;
    }
    return count;
}

/* Whole words, and their characters. */
typedef struct {
    uint64_t *words;
    char *text;
} word_pass;

enum { RUN_WORDS = 4096 };

static size_t parse_run(void *context, size_t first, size_t end) {
    const word_pass *p = context;
    return first + bigmul_characters[current_settings()->isa]->parse(p->words + first, 1,
                                                                     p->text + first * WORD_DIGITS,
                                                                     end - first, WORD_DIGITS);
}

static size_t print_run(void *context, size_t first, size_t end) {
    const word_pass *p = context;
    bigmul_characters[current_settings()->isa]->print(
        p->text + first * WORD_DIGITS, p->words + first, 1, end - first, WORD_DIGITS);
    return end;
}

static size_t pass_over_words(word_pass p, size_t count, run_fn *run) {
    return run_pass(count, RUN_WORDS, 2 * count, run, &p);
}

bigmul_status bigmul_decimal_append(bigmul_decimal *x, const char *text, size_t n, size_t *taken) {
    bigmul_status status = bigmul_decimal_reserve(x, n);
    if (status != BIGMUL_OK)
        return status;
    size_t at = 0;
    while (!x->end && at < n && text[at] == '0')
        at++;
    if (at < n)
        at += append_within_word(x, text + at, n - at);
    if (at < n && x->end % WORD_DIGITS == 0) {
        size_t count =
            pass_over_words((word_pass){x->words + x->end / WORD_DIGITS, (char *)text + at},
                            (n - at) / WORD_DIGITS, parse_run);
        at += count * WORD_DIGITS;
        x->end += count * WORD_DIGITS;
        at += append_within_word(x, text + at, n - at);
    }
    *taken = at;
    return BIGMUL_OK;
}

bigmul_status bigmul_decimal_get_digits(char *text, const bigmul_decimal *x, size_t first,
                                        size_t n) {
    size_t length = bigmul_decimal_length(x);
    if (first > length || n > length - first)
        return BIGMUL_BAD_ARGUMENT;
    for (size_t at = x->first + first, count; n; at += count, text += count, n -= count) {
        uint64_t *word = x->words + at / WORD_DIGITS;
        size_t offset = at % WORD_DIGITS;
        if (offset || n < WORD_DIGITS) {
            char whole[WORD_DIGITS];
            print_word(whole, *word, WORD_DIGITS);
            memcpy(text, whole + offset, count = min_size(n, WORD_DIGITS - offset));
        } else {
            pass_over_words((word_pass){word, text}, n / WORD_DIGITS, print_run);
            count = n - n % WORD_DIGITS;
        }
    }
    return BIGMUL_OK;
}
