#include "argument.h"

#include "files/system.h"
#include "files/transfer.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char DECIMAL[] = "0123456789", HEXADECIMAL[] = "0123456789abcdefABCDEF";

/* Passes the first of the words that the text starts with. Their list ends with NULL. */
static bool skip_one_of(const char **text, const char *const *words) {
    for (; *words; words++) {
        if (strncmp(*text, *words, strlen(*words)) == 0) {
            *text += strlen(*words);
            return true;
        }
    }
    return false;
}

static bool looks_like_number(const char *argument, bool hex) {
    static const char *const signs[] = {"+", "-", "\u2212", NULL}, *const prefixes[] = {"0x", "0X",
                                                                                        NULL};
    static const char *const separators[] = {".",      ",",      "'",      "_",      " ",
                                             "\u00a0", "\u2009", "\u202f", "\u2019", NULL};
    const char *next = argument;
    skip_one_of(&next, signs);
    const char *digits = skip_one_of(&next, prefixes) || hex ? HEXADECIMAL : DECIMAL;
    next += *next == '.';
    do {
        size_t run = strspn(next, digits);
        if (run == 0)
            return false;
        next += run;
    } while (strcmp(next, ".") != 0 && skip_one_of(&next, separators));
    return !*next || strcmp(next, ".") == 0;
}

/* A link that leads nowhere is still a file's name. A long number is too long to be one. */
bool is_number_argument(const char *argument, bool hex) {
    return looks_like_number(argument, hex) && !bigmul_name_exists(argument) &&
           (errno == ENOENT || errno == ENAMETOOLONG);
}

/* A file takes an argument of any length, where a pipe would fill up. */
int open_argument(const char *argument) {
    int fd = bigmul_open_small_nameless();
    if (fd >= 0 && !bigmul_write_at(fd, 0, argument, strlen(argument))) {
        close(fd);
        return -1;
    }
    return fd;
}
