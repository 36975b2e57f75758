#include "messages.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

static const double BAR_DELAY = 0.5, BAR_INTERVAL = 0.1;
enum { BAR_CELLS = 30, BAR_TEXT = 28 /* columns beside the cells */ };

static pthread_mutex_t terminal = PTHREAD_MUTEX_INITIALIZER;

static struct {
    bool enabled;
    const char *phase; /* that is on the screen, or NULL */
    double start, drawn;
} bar;

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void erase_bar(void) {
    if (bar.phase)
        fputs("\r\033[K", stderr);
    bar.phase = NULL;
}

void enable_progress(void) {
    const char *kind = getenv("TERM");
    bar.enabled = isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
    bar.start = seconds_now();
}

static void draw_bar(const char *phase, double fraction, double elapsed) {
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    int room = window.ws_col ? window.ws_col - BAR_TEXT : BAR_CELLS;
    int count = room < 0 ? 0 : room < BAR_CELLS ? room : BAR_CELLS;
    char cells[BAR_CELLS];
    for (int i = 0; i < count; i++)
        cells[i] = i + 1 <= fraction * count ? '#' : '.';
    if (fraction < 0)
        fprintf(stderr, "\r%-11s %.0f s\033[K", phase, elapsed);
    else
        fprintf(stderr, "\r%-11s [%.*s] %3d%% %.0f s\033[K", phase, count, cells,
                (int)(100 * fraction), elapsed);
}

void show_progress(const char *phase, double fraction) {
    pthread_mutex_lock(&terminal);
    double now = bar.enabled ? seconds_now() : 0;
    if (now > bar.start + BAR_DELAY && (phase != bar.phase || now > bar.drawn + BAR_INTERVAL)) {
        draw_bar(phase, fraction > 1 ? 1 : fraction, now - bar.start);
        bar.phase = phase;
        bar.drawn = now;
    }
    pthread_mutex_unlock(&terminal);
}

void end_progress(void) {
    pthread_mutex_lock(&terminal);
    erase_bar();
    bar.enabled = false;
    pthread_mutex_unlock(&terminal);
}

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
    static char text[8192], safe[4 * sizeof text];
    pthread_mutex_lock(&terminal);
    vsnprintf(text, sizeof text, format, arguments);
    size_t size = 0;
    for (const unsigned char *next = (unsigned char *)text; *next;) {
        size_t length = printable_length(next);
        memcpy(safe + size, next, length);
        size += length ? length : (size_t)snprintf(safe + size, 5, "\\x%02x", *next);
        next += length ? length : 1;
    }
    erase_bar();
    fprintf(stderr, "bigmul: %.*s\n", (int)size, safe);
    pthread_mutex_unlock(&terminal);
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
    va_list arguments;
    va_start(arguments, format);
    say_list(format, arguments);
    va_end(arguments);
    if (status == EXIT_USAGE)
        fputs("usage: bigmul [OPTION]... FILE...\nTry 'bigmul --help'.\n", stderr);
    exit(status);
}

void check(bigmul_status status, const char *doing) {
    if (status != BIGMUL_OK)
        quit(EXIT_FAILURE, "%s: %s", doing, bigmul_strerror(status));
}

void *resize(void *block, size_t count, size_t size) {
    block = count <= PTRDIFF_MAX / size ? realloc(block, count ? count * size : 1) : NULL;
    if (!block)
        quit(EXIT_FAILURE, "%s", bigmul_strerror(BIGMUL_OUT_OF_MEMORY));
    return block;
}
