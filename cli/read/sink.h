/* What the reader is told, and what it gives. */
#ifndef CLI_READ_SINK_H
#define CLI_READ_SINK_H

#include "notice.h"
#include "text.h"

/* What the user has said about the files. */
typedef struct {
    bool listed; /* each line is a number */
    bool joined; /* white space between digits means nothing */
    bool hex;    /* digits are hexadecimal, with or without 0x */
} file_form;

typedef struct {
    bool negative, hex;
    size_t places; /* digits after the point */
} notation;

typedef struct {
    size_t rows, digits;
} row_count;

enum { LONGEST_PLAIN_ROW = 1000 }; /* digits */

/* Where the numbers go. */
typedef struct {
    void *context;
    /* Takes the digits that the n bytes start with, and returns their count. Hexadecimal ones come
     * with nothing after them. */
    size_t (*take_digits)(void *context, const char *bytes, size_t n, bool hex);
    void (*end_number)(void *context, notation notation);
    /* Takes n bytes of whole rows (plain_rows.h). If it is NULL, they come number by number. */
    row_count (*take_rows)(void *context, const char *bytes, size_t n);
} number_sink;

typedef struct {
    tally tally;
    char notice[NOTICE_BYTES]; /* for the user, unless it is empty */
    char cause[200];           /* of a refusal */
    position at;
} reading;

#endif
