#include "bar.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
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
    take_terminal();
    bar.enabled = false;
    release_terminal();
}

void take_terminal(void) {
    pthread_mutex_lock(&terminal);
    if (bar.phase)
        fputs("\r\033[K", stderr);
    bar.phase = NULL;
}

void release_terminal(void) {
    pthread_mutex_unlock(&terminal);
}
