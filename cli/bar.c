#include "bar.h"

#include "system.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double BAR_DELAY = 0.5, BAR_INTERVAL = 0.1, ESTIMATE_DELAY = 0.4;
enum { BAR_CELLS = 30, BAR_TEXT = 46 /* columns beside the cells */ };

static pthread_mutex_t terminal = PTHREAD_MUTEX_INITIALIZER;

static struct {
    bool enabled;
    const char *phase; /* that is on the screen, or NULL */
    double start, drawn;
    struct {
        const char *phase;
        double time, fraction;
    } first; /* report of the present phase; work that was resumed does not start at 0 */
} bar;

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void enable_progress(void) {
    const char *kind = getenv("TERM");
    bar.enabled = is_terminal(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
    bar.start = seconds_now();
}

static void print_time(double seconds) {
    if (seconds < 120)
        fprintf(stderr, "%.0f s", seconds);
    else if (seconds < 7200)
        fprintf(stderr, "%.0f min", seconds / 60);
    else
        fprintf(stderr, "%.1f h", seconds / 3600);
}

static void draw_bar(const char *phase, double fraction, double now) {
    int columns = terminal_columns(), room = columns ? columns - BAR_TEXT : BAR_CELLS;
    int count = room < 0 ? 0 : room < BAR_CELLS ? room : BAR_CELLS;
    char cells[BAR_CELLS];
    for (int i = 0; i < count; i++)
        cells[i] = i + 1 <= fraction * count ? '#' : '.';
    fprintf(stderr, "\r%-11s ", phase);
    if (fraction >= 0)
        fprintf(stderr, "[%.*s] %3d%% ", count, cells, (int)(100 * fraction));
    print_time(now - bar.start);
    if (room >= 0 && fraction > bar.first.fraction && now > bar.first.time + ESTIMATE_DELAY) {
        fputs(", ", stderr);
        print_time((now - bar.first.time) * (1 - fraction) / (fraction - bar.first.fraction));
        fputs(" left", stderr);
    }
    erase_rest_of_line();
}

void show_progress(const char *phase, double fraction) {
    pthread_mutex_lock(&terminal);
    double now = bar.enabled ? seconds_now() : 0;
    if (phase != bar.first.phase) {
        bar.first.phase = phase;
        bar.first.time = now;
        bar.first.fraction = fraction;
    }
    if (now > bar.start + BAR_DELAY && (phase != bar.phase || now > bar.drawn + BAR_INTERVAL)) {
        draw_bar(phase, fraction > 1 ? 1 : fraction, now);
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
    if (bar.phase) {
        fputc('\r', stderr);
        erase_rest_of_line();
    }
    bar.phase = NULL;
}

void release_terminal(void) {
    pthread_mutex_unlock(&terminal);
}
