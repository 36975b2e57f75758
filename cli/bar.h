/* The progress bar on standard error. Any thread may call these. */
#ifndef CLI_BAR_H
#define CLI_BAR_H

/* Lets the bar appear, once the work has lasted and if standard error is a terminal. */
void enable_progress(void);

/* A negative fraction is an unknown one. The bar adds the time that is left in the phase. */
void show_progress(const char *phase, double fraction);

/* Erases the bar for good. */
void end_progress(void);

/* Between these the bar is off the screen, and no other thread has the terminal. */
void take_terminal(void);
void release_terminal(void);

double seconds_now(void);

#endif
