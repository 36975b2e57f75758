/* What the tests of the reader share. Each check writes the text to the file f. */
#ifndef TEST_CLI_READING_H
#define TEST_CLI_READING_H

#include "support/shell.h"
#include "support/support.h"

#define TWENTY "12345678901234567890"
#define BLOCKS "12345 67890 12345 67890"

static inline void check_read(const char *flags, const char *text, const char *value) {
    write_text("f", text);
    outcome result = run("bigmul -q %s f", flags);
    REQUIRE(result.status == 0, "\"%s\": %s", text, result.err);
    require_line(result, value);
}

/* Returns the message, which holds the words. */
static inline const char *check_refused(const char *flags, const char *text, const char *words) {
    write_text("f", text);
    outcome result = run("bigmul %s f", flags);
    REQUIRE(result.status == 1 && !*result.out && strstr(result.err, words) &&
                strstr(result.err, "f: line "),
            "\"%s\": expected \"%s\"; output %s, errors %s", text, words, result.out, result.err);
    return result.err;
}

#endif
