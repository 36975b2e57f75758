#include "digit_runs.h"

#include <string.h>

/* From here on, a run is long enough to go to the sink without the stage. */
enum { LONG_RUN = 2048 };

typedef uint8_t sixteen_bytes __attribute__((vector_size(16)));
typedef uint64_t two_words __attribute__((vector_size(16)));

/* Copies 16 bytes, and returns how many decimal digits they start with. */
static inline size_t copy_and_count(char *to, const char *from) {
    sixteen_bytes bytes;
    memcpy(&bytes, from, sizeof bytes);
    memcpy(to, &bytes, sizeof bytes);
    two_words others = (two_words)(bytes - '0' > 9);
    return others[0]   ? (size_t)__builtin_ctzll(others[0]) / 8
           : others[1] ? (size_t)__builtin_ctzll(others[1]) / 8 + 8
                       : 16;
}

static inline size_t copy_and_count_hex(char *to, const char *from) {
    size_t count = 0;
    for (; count < 16 && is_digit(from[count], true); count++)
        to[count] = from[count];
    return count;
}

void flush_stage(stage *s) {
    s->sink.take_digits(s->sink.context, s->digits, s->count, s->hex);
    s->count = 0;
}

size_t take_run(stage *s, text *t) {
    size_t run = 0;
    for (bool more = true; more;) {
        read_ahead(t, 16);
        const char *next = t->next;
        size_t staged = s->count, count = 16;
        if (run >= LONG_RUN && !s->hex) {
            flush_stage(s);
            next += s->sink.take_digits(s->sink.context, next, (size_t)(t->end - next), false);
            count = 0;
        } else {
            for (size_t steps = LONG_RUN / 16; steps && count == 16 && staged < STAGE_BYTES;
                 steps--) {
                count = s->hex ? copy_and_count_hex(s->digits + staged, next)
                               : copy_and_count(s->digits + staged, next);
                staged += count;
                next += count;
            }
            s->count = staged;
            if (staged >= STAGE_BYTES)
                flush_stage(s);
        }
        more = count == 16 || (next == t->end && !t->ended);
        run += (size_t)(next - t->next);
        advance_ascii(t, (size_t)(next - t->next));
    }
    return run;
}

size_t take_groups(stage *s, text *t, size_t size) {
    size_t gap = peek(t, 0).bytes, staged = s->count, groups = 0;
    uint32_t mask = UINT32_MAX >> (32 - 8 * gap), separator, after;
    const char *next = t->next;
    memcpy(&separator, next, sizeof separator);
    for (; staged < STAGE_BYTES; groups++, staged += size, next += gap + size) {
        memcpy(&after, next + gap + size, sizeof after);
        if (copy_and_count(s->digits + staged, next + gap) != size || (after ^ separator) & mask)
            break;
    }
    s->count = staged;
    t->next = next;
    t->at.column += groups * (size + 1);
    return groups;
}
