/* Where one method takes over from another, in limbs, from the benchmark's `everyday` section. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

enum {
    VECTOR_SHIFTS_FROM = 9,
    WORD_RECIPROCAL_FROM = 4, /* division by a word repays its reciprocal, if the CPU's is quick */
    FOLDING_FROM = 4,         /* and folding limbs repays its last two steps */
    HORNER_FROM = 28,         /* a remainder repays the powers of its base */
    FOUR_CHAINS_FROM = 128    /* a quotient repays finding remainders first */
};

#endif
