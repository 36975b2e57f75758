#include "notice.h"

#include <stdio.h>
#include <string.h>

static void add_clause(char *notice, const char *verb, size_t count, const char *noun,
                       const char *rest) {
    size_t length = strlen(notice);
    if (count)
        snprintf(notice + length, NOTICE_BYTES - length, "%s %zu %s%s%s", verb, count, noun,
                 count > 1 ? "s" : "", rest);
}

void write_notice(const tally *t, char notice[NOTICE_BYTES]) {
    *notice = '\0';
    if (!t->titles && !t->skipped && !t->joined_lines && !t->joined_groups)
        return;
    add_clause(notice, "read", t->digits, "digit", "");
    add_clause(notice, " in", t->numbers > 1 ? t->numbers : 0, "number", "");
    add_clause(notice, "; skipped", t->titles, "title line", "");
    add_clause(notice, "; skipped", t->skipped, "digit", " of labels, titles or counts");
    add_clause(notice, "; joined", t->joined_lines, "line",
               " that may be separate numbers (if they are, use --list)");
    add_clause(notice, "; joined", t->joined_groups, "group", " that may be separate numbers");
}
