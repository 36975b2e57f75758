/* Where one method takes over from another, in limbs, from the benchmark's `everyday` section. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

enum {
    VECTOR_SHIFTS_FROM = 9,
    VECTOR_SCALING_FROM = 24,      /* a product by half a word */
    REMAINDER_RECIPROCAL_FROM = 6, /* a CPU that divides quickly does so itself below this, */
    QUOTIENT_RECIPROCAL_FROM = 11, /* and below this for a quotient */
    SCALED_RESIDUE_BELOW = 10,     /* Hensel's division is quicker than a remainder */
    HORNER_FROM = 28,              /* a remainder takes four limbs at a step */
    FOLDING_FROM = 6,              /* a quotient repays the last two steps of folding, */
    FOUR_CHAINS_FROM = 96,         /* and it repays finding remainders first */
    SHARED_ROW_FROM = 1 << 15      /* threads may share a linear pass */
};

#endif
