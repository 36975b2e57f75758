/* Where one method takes over from another, in limbs. These are estimates. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

enum {
    WORD_RECIPROCAL_FROM = 6, /* a quotient by a word repays the word's reciprocal */
    HORNER_FROM = 16          /* a remainder repays the powers of its base */
};

#endif
