/* Where one method takes over from another, in limbs, from the benchmark's `everyday` section. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

enum {
    VECTOR_SHIFTS_FROM = 9,
    REMAINDER_BY_FOLDING_FROM = 5, /* a remainder repays a reciprocal, if the CPU divides quickly */
    HORNER_FROM = 24,              /* and it repays the powers of its base */
    WORD_RECIPROCAL_FROM = 10,     /* a quotient repays a reciprocal, on the same CPUs */
    FOLDING_FROM = 6,              /* it repays the last two steps of folding */
    FOUR_CHAINS_FROM = 96          /* and it repays finding remainders first */
};

#endif
