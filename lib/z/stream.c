/* Integers from streams, by GMP's rules. */
#include "runtime/memory.h"
#include "z/parse.h"

typedef struct {
    FILE *stream;
    int next;     /* the last character read, or EOF */
    size_t bytes; /* before it */
    char *digits;
} reader;

static void advance(reader *in) {
    in->next = getc_unlocked(in->stream);
    in->bytes++;
}

static bigmul_status read_number(bigmul_z_ptr r, reader *in, int base) {
    while (is_space(in->next))
        advance(in);
    bool negative = in->next == '-';
    if (negative)
        advance(in);
    const text_base *b = bigmul_text_base(base ? (unsigned)base : 10);
    if (!is_digit(in->next, b))
        return ferror(in->stream) ? BIGMUL_IO_ERROR : BIGMUL_BAD_TEXT;
    if (base == 0 && in->next == '0') {
        advance(in);
        b = bigmul_text_base(announced_base(in->next));
        if (b->base != 8)
            advance(in);
    }
    size_t n = 0;
    for (size_t room = 0; is_digit(in->next, b); advance(in)) {
        if (n == room) {
            char *larger = bigmul_reallocate(in->digits, room = 2 * room + 256);
            if (!larger)
                return BIGMUL_OUT_OF_MEMORY;
            in->digits = larger;
        }
        in->digits[n++] = (char)in->next;
    }
    if (in->next == EOF && ferror(in->stream))
        return BIGMUL_IO_ERROR;
    (void)ungetc(in->next, in->stream);
    return bigmul_z_from_digits(r, in->digits, n, b, negative);
}

bigmul_status bigmul_z_inp_str(bigmul_z_ptr r, FILE *stream, int base, size_t *bytes) {
    if (!is_input_base(base))
        return BIGMUL_BAD_ARGUMENT;
    reader in = {.stream = stream ? stream : stdin};
    flockfile(in.stream);
    in.next = getc_unlocked(in.stream);
    bigmul_status status = read_number(r, &in, base);
    funlockfile(in.stream);
    bigmul_free(in.digits);
    if (status == BIGMUL_OK && bytes)
        *bytes = in.bytes;
    return status;
}
