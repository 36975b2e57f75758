#include "layout.h"

enum { MIN_WRAP = 20, MAX_WRAP = 1000, MAX_GROUP = 16, MAX_INDENT = 4 };

/* The fault of groups that fit no pattern. */
static fault irregular(const layout *l) {
    if (l->separator == SPACE)
        return ONE_OR_SEVERAL;
    if (l->breaks)
        return SEVERAL_NUMBERS;
    if (l->separator == COMMA)
        return l->groups <= 1 ? DECIMAL_COMMA : IRREGULAR_COMMAS;
    return l->separator == POINT ? IRREGULAR_POINTS : IRREGULAR_GROUPS;
}

/* The fault of lines that fit no pattern. They can still be one number if their groups can. */
static fault badly_wrapped(const layout *l) {
    if (l->letters_below || l->wrapped_0x)
        return NARROW_WRAPPING;
    bool thousands = l->first <= 3 && (l->groups < 2 || l->middle == 3);
    bool any_groups = l->separator == END || l->separator == SPACE || l->separator == UNDERSCORE;
    return any_groups || thousands ? ONE_OR_SEVERAL : SEVERAL_NUMBERS;
}

static size_t max_of(size_t a, size_t b) {
    return a > b ? a : b;
}

static fault end_group(layout *l) {
    if (l->run == 0 || l->run > MAX_GROUP || (l->groups > 1 && l->run != l->middle))
        return irregular(l);
    *(l->groups ? &l->middle : &l->first) = l->run;
    l->groups++;
    l->run = 0;
    return NO_FAULT;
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
static fault check_groups(const layout *l) {
    if (l->groups == 0)
        return NO_FAULT;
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
    return regular && l->run ? NO_FAULT : irregular(l);
}

fault layout_separator(layout *l, symbol_kind separator) {
    bool mixed = l->separator != END && l->separator != separator;
    if (separator == COMMA && (mixed || l->has_point) && !l->breaks)
        return DECIMAL_COMMA;
    l->separator = separator;
    l->groups_in_line++;
    return mixed ? irregular(l) : end_group(l);
}

/* A second point shows that the first one, too, separated thousands. */
fault layout_point(layout *l) {
    if (l->has_point && l->separator == END && l->whole_digits) {
        l->has_point = false;
        l->groups = 1;
        l->first = l->whole_digits;
        l->separator = POINT;
    }
    if (l->has_point || l->separator == POINT)
        return l->has_point ? irregular(l) : layout_separator(l, POINT);
    fault f = check_groups(l);
    l->has_point = true;
    l->whole_digits = l->run;
    l->groups = l->run = 0;
    return f;
}

/* A line may end within a block, or stand for the space after one. */
static fault end_line(layout *l, bool digit_follows) {
    l->most_in_line = max_of(l->most_in_line, l->groups_in_line);
    l->groups_in_line = 0;
    if (l->continued && l->breaks)
        return ONE_OR_SEVERAL;
    bool full = l->groups && l->run == (l->groups > 1 ? l->middle : l->first);
    return digit_follows && l->separator == SPACE && full ? end_group(l) : NO_FAULT;
}

fault layout_continuation(layout *l, bool digit_follows) {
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

/* Whether a line that is neither the first nor the last has the width of the second. */
static bool is_full(const layout *l, line_width line) {
    return line.trimmed == l->full_line.trimmed ||
           (may_count_spaces(l, line) && line.whole == l->full_line.whole);
}

/* The first line is also full if its label, its sign or a small indent makes up the width. A large
 * indent does not, because a list may be aligned on the right. */
static bool is_first_line_full(const layout *l) {
    line_width line = l->first_line;
    return is_full(l, line) || line.filled == l->full_line.trimmed ||
           (line.whole == l->full_line.whole && line.whole <= line.filled + MAX_INDENT);
}

/* "Digits: 1000" above wrapped lines is no part of them, but "Pi: 3." is. The width of a first line
 * counts from its point, so it is 0 if the line ends there. */
static bool may_be_heading(const layout *l) {
    size_t width = l->first_line.trimmed;
    return l->labelled && width > 0 && width < MIN_WRAP && !is_first_line_full(l);
}

/* Whether the lines so far are hexadecimal that was cut after every so many characters. */
static bool is_evenly_cut_hex(const layout *l) {
    return l->needs_0x && l->separator == END && !l->uneven;
}

fault layout_line_break(layout *l, line_width width, bool digit_follows) {
    if (++l->breaks == 1) {
        l->first_line = width;
        l->misfit = width.trimmed > MAX_WRAP;
    } else if (l->breaks == 2) {
        l->full_line = width;
        l->misfit |=
            width.trimmed < MIN_WRAP || width.trimmed > MAX_WRAP || !is_no_wider(l, l->first_line);
        if (!l->misfit && may_be_heading(l))
            return HEADING_OR_START;
    } else {
        l->misfit |= !is_full(l, width);
    }
    l->uneven |= width.filled != l->first_line.filled;
    return l->misfit && !is_evenly_cut_hex(l) ? badly_wrapped(l) : end_line(l, digit_follows);
}

/* Three or more lines, of which at least two show the width. */
static bool is_wrapped(const layout *l, line_width last_line) {
    return l->breaks >= 2 && !l->misfit && is_no_wider(l, last_line) &&
           (l->breaks > 2 || is_first_line_full(l) || is_full(l, last_line));
}

/* Two short lines, such as 0x1F and FF, are too few to show that they were cut from one number. */
static bool is_wrapped_hex(const layout *l, line_width last_line) {
    size_t width = l->first_line.filled;
    return is_evenly_cut_hex(l) && last_line.filled <= width &&
           (l->wrapped_0x || (l->letters_below && (l->breaks >= 2 || width >= MIN_WRAP)));
}

bool layout_has_equal_groups(const layout *l) {
    return l->groups && !l->has_point && !l->breaks && !l->continued && l->run == l->first &&
           are_blocks(l, l->first, false);
}

fault layout_end(const layout *l, line_width last_line) {
    fault f = check_groups(l);
    if (f || !l->breaks || is_wrapped(l, last_line) || is_wrapped_hex(l, last_line))
        return f;
    return badly_wrapped(l);
}
