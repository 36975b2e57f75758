#include "messages.h"

#include "bar.h"
#include "system.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

program this_program = {"bigmul", "FILE...", NULL, NULL};

/* The bytes of the character that starts here, or 0 if it is malformed, a control code, or one
 * that breaks the line or changes its direction. */
static size_t printable_length(const unsigned char *text) {
    if (*text < 0x80)
        return *text >= ' ' && *text != 0x7f;
    static const uint32_t least[] = {0, 0, 0xa0, 0x800, 0x10000};
    size_t length = *text >= 0xf8   ? 0
                    : *text >= 0xf0 ? 4
                    : *text >= 0xe0 ? 3
                    : *text >= 0xc0 ? 2
                                    : 0;
    uint32_t code = *text & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if (text[i] >> 6 != 2)
            return 0;
        code = code << 6 | (text[i] & 0x3fU);
    }
    bool layout = (code >= 0x200e && code <= 0x200f) || (code >= 0x2028 && code <= 0x202e) ||
                  (code >= 0x2066 && code <= 0x2069);
    return code < least[length] || code > 0x10ffff || code >> 11 == 0x1b || layout ? 0 : length;
}

__attribute__((format(printf, 1, 0))) static void say_list(const char *format, va_list arguments) {
    static char text[8192], safe[4 * sizeof text + 64];
    take_terminal();
    vsnprintf(text, sizeof text, format, arguments);
    size_t size = (size_t)snprintf(safe, 64, "%s: ", this_program.name);
    for (const unsigned char *next = (unsigned char *)text; *next;) {
        size_t length = printable_length(next);
        memcpy(safe + size, next, length);
        size += length ? length : (size_t)snprintf(safe + size, 5, "\\x%02x", *next);
        next += length ? length : 1;
    }
    memcpy(safe + size, "\n", 2);
    print_message(safe);
    release_terminal();
}

void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
}

void quit(int status, const char *format, ...) {
    static pthread_mutex_t only_one = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&only_one);
    end_progress();
    if (this_program.before_exit && !this_program.before_exit(&status))
        exit(status);
    va_list arguments;
    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
    if (status == EXIT_USAGE)
        fprintf(stderr, "usage: %s [OPTION]... %s\nTry '%s --help'.\n", this_program.name,
                this_program.operands, this_program.name);
    exit(status);
}

void leave(int status) {
    if (this_program.before_exit)
        this_program.before_exit(&status);
    exit(status);
}

/* The compiler's log comes first, so that the last line is the cause. */
static _Noreturn void quit_for_device(const char *doing) {
    char text[8192], *rest;
    bigmul_get_device_failure(text, sizeof text);
    const char *cause = strtok_r(text, "\n", &rest);
    for (const char *line; cause && (line = strtok_r(NULL, "\n", &rest));)
        say("%s", line);
    quit(EXIT_FAILURE, "%s: %s: %s", doing, bigmul_strerror(BIGMUL_DEVICE_FAILED),
         cause ? cause : "");
}

void check(bigmul_status status, const char *doing) {
    if (status == BIGMUL_DEVICE_FAILED)
        quit_for_device(doing);
    if (status != BIGMUL_OK)
        quit(EXIT_FAILURE, "%s: %s", doing, bigmul_strerror(status));
}

void *resize(void *block, size_t count, size_t size) {
    block = count <= PTRDIFF_MAX / size ? realloc(block, count ? count * size : 1) : NULL;
    if (!block)
        quit(EXIT_FAILURE, "%s", bigmul_strerror(BIGMUL_OUT_OF_MEMORY));
    return block;
}
