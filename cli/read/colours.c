#include "colours.h"

#include "runtime/tasks.h"

enum { ESCAPE = 0x1b };

/* Returns the length that a colour code at this ESC has, or 0 if there is none. The length is more
 * than `available` if the bytes end too soon to tell. Besides ESC [ ... m, there are two codes that
 * come with it: grep adds ESC [ K, and tput adds ESC ( B. */
static size_t code_length(const char *code, size_t available) {
    if (available < 3)
        return 3;
    if (code[1] != '[')
        return code[1] == '(' && code[2] == 'B' ? 3 : 0;
    for (size_t i = 2; i < MAX_COLOUR_CODE; i++) {
        if (i == available || code[i] == 'm')
            return i + 1;
        if (code[i] == 'K')
            return i == 2 || (i == 3 && code[2] == '0') ? i + 1 : 0;
        bool parameter = (code[i] >= '0' && code[i] <= '9') || code[i] == ';' || code[i] == ':';
        if (!parameter)
            break;
    }
    return 0;
}

static size_t find_escape(void *text, size_t first, size_t end) {
    const char *found = memchr((char *)text + first, ESCAPE, end - first);
    return found ? (size_t)(found - (char *)text) : end;
}

char *remove_colours(char *start, char *end, size_t *unfinished) {
    size_t n = (size_t)(end - start);
    char *from = start + run_pass(n, 1 << 17, n / 32, find_escape, start), *to = from;
    *unfinished = 0;
    while (from < end) {
        size_t left = (size_t)(end - from), length = *from == ESCAPE ? code_length(from, left) : 0;
        if (length > left) {
            *unfinished = left;
            return (char *)memmove(to, from, left) + left;
        }
        if (length)
            from += length;
        else
            *to++ = *from++;
    }
    return to;
}
