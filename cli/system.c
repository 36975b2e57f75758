#include "system.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* If a standard descriptor is closed, a file opened later would take its place, and the messages.
 * These stand-ins fail as the closed ones would. */
bool start_program(int *argc, char ***argv) { // NOLINT(readability-non-const-parameter)
    (void)argc, (void)argv;
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    signal(SIGXFSZ, SIG_IGN); /* so that passing ulimit -f is an error like any other */
    return true;
}

void map_blocks_from(int bytes) {
#ifdef __GLIBC__
    mallopt(M_ARENA_MAX, 1); /* each further arena would take 64 MiB from what ulimit -v allows */
    mallopt(M_MMAP_THRESHOLD, bytes);
#else
    (void)bytes;
#endif
}

static int last_signal(void) {
#ifdef SIGRTMAX
    return SIGRTMAX;
#else
    return NSIG - 1;
#endif
}

static void (*cleaner)(void);

static void on_signal(int number) {
    cleaner();
    signal(number, SIG_DFL);
    raise(number);
}

/* Whether a signal ends a process that does nothing about it. All but a few do. */
static bool is_fatal(int number) {
    static const int harmless[] = {SIGCHLD, SIGCONT, SIGURG,  SIGWINCH,
                                   SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU};
    for (size_t i = 0; i < sizeof harmless / sizeof *harmless; i++)
        if (number == harmless[i])
            return false;
    return true;
}

/* A signal that is ignored, as under nohup, stays so. The system refuses a handler for SIGKILL, and
 * for the signals that the C library keeps for itself. */
static void change_handlers(void (*from)(int), void (*to)(int)) {
    for (int number = 1; number <= last_signal(); number++) {
        struct sigaction old;
        if (is_fatal(number) && sigaction(number, NULL, &old) == 0 && old.sa_handler == from)
            signal(number, to);
    }
}

void clean_up_if_stopped(void (*clean_up)(void)) {
    cleaner = clean_up;
    change_handlers(SIG_DFL, on_signal);
}

void refuse_to_stop(void) {
    change_handlers(on_signal, SIG_IGN);
}

bool is_terminal(int fd) {
    return isatty(fd);
}

int terminal_columns(void) {
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    return window.ws_col;
}

void erase_rest_of_line(void) {
    fputs("\033[K", stderr);
}

void print_message(const char *text) {
    fputs(text, stderr);
}
