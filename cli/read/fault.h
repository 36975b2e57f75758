/* The reasons for which the reader refuses a text. */
#ifndef CLI_READ_FAULT_H
#define CLI_READ_FAULT_H

typedef enum {
    NO_FAULT,
    UNEXPECTED_SYMBOL, /* the symbol ahead has no place there */
    NO_NUMBER,
    TOO_MANY_TITLES,
    STRAY_BACKSLASH,
    TOUCHING_HASH,
    DECIMAL_COMMA,
    IRREGULAR_COMMAS,
    IRREGULAR_POINTS,
    IRREGULAR_GROUPS,
    ONE_OR_SEVERAL,  /* the digits may be one number, or several */
    SEVERAL_NUMBERS, /* they cannot be one */
    NARROW_WRAPPING, /* they cannot be several, but the lines do not show that they are one */
    LONE_SIGN,
    HEADING_OR_START, /* "Digits: 1000" above wrapped lines */
    COLUMNS,
    UNDER_HEADER, /* "p,q" above 101,103 */
    OTHER_BASE,   /* "Key (hex):" above 10001 */
    MISSING_VALUE,
    WRONG_COUNT, /* in a listing */
    NO_COUNT,
    BROKEN_PAIRS,
    TIME_OR_PAIRS, /* 12:30:45 */
    MORE_MEMBERS,  /* of an object */
    UNLISTED_ARRAY,
    UNCLOSED_BRACKET,
    AFTER_ARRAY
} fault;

#endif
