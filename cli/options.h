#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "read/sink.h"

typedef struct {
    char **files;
    size_t file_count;
    file_form form;
    const char *output; /* NULL for standard output */
    int base;
    size_t wrap; /* columns, or 0 */
    size_t threads;
    bool threads_given;
    double memory;       /* bytes, or 0 for the detected limit */
    const char *scratch; /* a directory, or NULL */
    bool stats, quiet;
} options;

/* Exits after --help, --version or a mistake. It sets the library's algorithm and threads. */
options parse_options(int argc, char **argv);

#endif
