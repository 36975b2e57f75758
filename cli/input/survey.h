/* Which inputs there are, and a guess at what they hold. */
#ifndef CLI_INPUT_SURVEY_H
#define CLI_INPUT_SURVEY_H

#include "files/system.h"
#include "plan/estimate.h"

/* Below this, neither threads nor guesses about memory are worth their cost. */
enum { LARGE_INPUT = 1 << 20 };

typedef struct {
    const char *path;
    bool is_number; /* the path is itself the factor */
    file_info info;
    size_t uses;            /* on the command line */
    size_t expected_digits; /* of its one number, or 0 */
} input;

typedef struct {
    input *items; /* each only once, in the order of their first mentions */
    size_t count;
    double bytes, bytes_of_uses; /* of all but the streams: each once, and as often as it is used */
    bool has_stream;
    job_guess guess;
} survey;

/* Quits if a file is missing. */
survey survey_inputs(const options *o);
void close_survey(survey *s);

const char *name_of(const input *in);
int open_input(const input *in);

/* Whether what that opens is a regular file, at its start. */
bool is_plain_file(const input *in);

#endif
