#include "layout.h"

enum { MIN_WRAP = 20, MAX_WRAP = 1000, MAX_GROUP = 16 };

static const char DECIMAL_COMMA[] =
    "a decimal comma, or irregular groups; write a fraction with a point";

static const char *irregular(const layout *l) {
    if (l->separator == SPACE || l->breaks)
        return SEVERAL_NUMBERS;
    if (l->separator == COMMA)
        return l->groups <= 1 ? DECIMAL_COMMA : "irregular groups of digits between commas";
    return l->separator == POINT ? "several points, with irregular groups of digits between them"
                                 : "irregular groups of digits";
}

static size_t max_of(size_t a, size_t b) {
    return a > b ? a : b;
}

static const char *end_group(layout *l) {
    if (l->run == 0 || l->run > MAX_GROUP || (l->groups > 1 && l->run != l->middle))
        return irregular(l);
    *(l->groups ? &l->middle : &l->first) = l->run;
    l->groups++;
    l->run = 0;
    return NULL;
}

/* Blocks of one size, of which the first or the last may be short. */
static bool are_blocks(const layout *l, size_t size, bool first_may_be_short) {
    bool ends = (l->first == size && l->run <= size) ||
                (first_may_be_short && l->first <= size && l->run == size);
    return ends && (l->groups == 1 || l->middle == size);
}

/* 1,234,567 or 12,34,567. "0,123" is a fraction wherever it is written. */
static bool are_thousands(const layout *l) {
    size_t middle = l->groups > 1 ? l->middle : 3;
    bool zero_point = l->starts_with_zero && l->first == 1 && l->groups == 1;
    return l->run == 3 && (middle == 3 || (middle == 2 && l->separator != POINT)) &&
           l->first <= middle && !zero_point;
}

/* Of the part that ends here. Two blocks on a line are as likely two columns. */
static const char *check_groups(const layout *l) {
    if (l->groups == 0)
        return NULL;
    size_t in_line = max_of(l->most_in_line, l->groups_in_line) + 1;
    bool blocks = l->separator == UNDERSCORE || (l->separator == SPACE && in_line > 2), regular;
    if (l->hex)
        regular = blocks && (are_blocks(l, 2, true) || are_blocks(l, 4, true) ||
                             are_blocks(l, 8, true) || are_blocks(l, 16, true));
    else if (l->has_point)
        regular = (blocks || l->run == l->first) &&
                  (are_blocks(l, 3, false) || are_blocks(l, 5, false) || are_blocks(l, 10, false));
    else
        regular =
            are_thousands(l) || (blocks && (are_blocks(l, 5, true) || are_blocks(l, 10, true)));
    return regular && l->run ? NULL : irregular(l);
}

const char *layout_separator(layout *l, symbol_kind separator) {
    bool mixed = l->separator != END && l->separator != separator;
    if (separator == COMMA && (mixed || l->has_point) && !l->breaks)
        return DECIMAL_COMMA;
    l->separator = separator;
    l->groups_in_line++;
    return mixed ? irregular(l) : end_group(l);
}

/* A second point shows that the first one, too, separated thousands. */
const char *layout_point(layout *l) {
    if (l->has_point && l->separator == END && l->whole_digits) {
        l->has_point = false;
        l->groups = 1;
        l->first = l->whole_digits;
        l->separator = POINT;
    }
    if (l->has_point || l->separator == POINT)
        return l->has_point ? irregular(l) : layout_separator(l, POINT);
    const char *cause = check_groups(l);
    l->has_point = true;
    l->whole_digits = l->run;
    l->groups = l->run = 0;
    return cause;
}

/* A line may end within a block, or stand for the space after one. */
static const char *end_line(layout *l, bool digit_follows) {
    l->most_in_line = max_of(l->most_in_line, l->groups_in_line);
    l->groups_in_line = 0;
    if (l->continued && l->breaks)
        return SEVERAL_NUMBERS;
    bool full = l->groups && l->run == (l->groups > 1 ? l->middle : l->first);
    return digit_follows && l->separator == SPACE && full ? end_group(l) : NULL;
}

const char *layout_continuation(layout *l, bool digit_follows) {
    l->continued = true;
    return end_line(l, digit_follows);
}

/* Wrapping may leave a space between blocks at either end of a line. Other white space is padding,
 * and no part of the width. */
static bool may_count_spaces(const layout *l, line_width line) {
    return l->separator == SPACE && line.whole <= line.trimmed + 2;
}

static bool is_no_wider(const layout *l, line_width line) {
    return line.trimmed <=
           (may_count_spaces(l, l->full_line) ? l->full_line.whole : l->full_line.trimmed);
}

const char *layout_line_break(layout *l, line_width width, bool digit_follows) {
    bool regular = width.trimmed <= MAX_WRAP;
    if (++l->breaks == 1) {
        l->first_line = width;
    } else if (l->breaks == 2) {
        l->full_line = width;
        regular = regular && width.trimmed >= MIN_WRAP && is_no_wider(l, l->first_line);
    } else {
        regular = width.trimmed == l->full_line.trimmed ||
                  (may_count_spaces(l, width) && width.whole == l->full_line.whole);
    }
    return regular ? end_line(l, digit_follows) : SEVERAL_NUMBERS;
}

const char *layout_end(const layout *l, line_width last_line) {
    if (l->breaks == 1 || (l->breaks && !is_no_wider(l, last_line)))
        return SEVERAL_NUMBERS;
    return check_groups(l);
}
