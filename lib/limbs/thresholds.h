/* Where one method takes over from another, in limbs. They were chosen on a CPU that divides
 * slowly, from the benchmark's `operations` section. */
#ifndef BIGMUL_LIMBS_THRESHOLDS_H
#define BIGMUL_LIMBS_THRESHOLDS_H

enum {
    WORD_RECIPROCAL_FROM = 3, /* division by a word repays the word's reciprocal */
    HORNER_FROM = 20,         /* a remainder repays the powers of its base */
    FOUR_CHAINS_FROM = 64     /* a quotient repays finding remainders first */
};

#endif
