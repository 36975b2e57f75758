#!/bin/sh
# run.sh DIRECTORY: plants one fault at a time in a copy of the tree, and requires a test to catch it.
set -eu
root=$(pwd)
rm -rf "$1" && mkdir -p "$1"
cp -R Makefile README.md bench cli docs include lib packaging python test tools "$1"
cd "$1"
unset MAKEFLAGS BUILD
caught=0 missed=0

build() { make -s -j"$(nproc)" CFLAGS=-O1 build/test/suite; }
passes() { build/test/suite --filter "$1" --fail-fast --timeout 300 >log 2>&1; }

# mutant NAME TESTS FILE FROM TO
mutant() {
    build && passes "$2" || { echo "mutants: $2 fails without a fault" >&2; exit 1; }
    sed "s@$4@$5@" "$root/$3" >"$3"
    ! cmp -s "$root/$3" "$3" || { echo "mutants: $3 no longer has '$4'" >&2; exit 1; }
    build
    if passes "$2"; then
        missed=$((missed + 1)) && echo "MISSED: $1"
    else
        caught=$((caught + 1)) && echo "caught: $1"
    fi
    cp "$root/$3" "$3"
}

mutant "one of the NTT's roots" 'mul_ntt/powers*' lib/modular/primes.c \
    'return levels;' 'prime->root[INVERSE][12]++; &'
mutant "the last bits of the FFT's twiddles" 'fft_roots/*' lib/fft/twiddles.c \
    0x6487ed5110b4611a 0x6487ed5110b4631a
mutant "a rotation in the ring" 'mul_ring/*' lib/ring/passes.simd.c \
    '(size / LANES);' '(size / LANES) * (level != 1);'
mutant "a carry between the NTT's rows" 'mul_ntt/powers*' lib/mul/crt_carry.simd.c \
    'd < 3; d++' 'd < 2; d++'
mutant "a borrow between the FFT's rows" 'mul_fft/round*' lib/mul/fft_engine.c \
    'sum && i < next' 'sum \&\& (sum > 0 || row != 1) \&\& i < next'
mutant "the carry when an FFT product is unwrapped" 'mul_fft/products_that*' lib/mul/mul.c \
    't, rn, k, low' 't, low, k, low'
mutant "a decimal carry that runs on" 'decimal/*' lib/mul/crt_carry.simd.c \
    'above + is_over' above
mutant "a weight of the NTT" 'weighted/for_any*' lib/weighted/by_ntt.c \
    'excess < part ? wide' 'excess <= part ? wide'
mutant "the last bits of the FFT's weights" 'fft_roots/*' lib/fft/twiddles.c \
    0x2c5c85fdf473de6b 0x2c5c85fdf473e06b
mutant "the sign of a carry that wraps round" 'weighted/for_any*' lib/weighted/digits.c \
    'd->m.plus ? -carry : carry' carry
mutant "the bound of the weighted NTT" 'weighted/at_the_limit_of_each_short*' lib/weighted/by_ntt.c \
    'prime_values.1. / 2 - 1' 'prime_values[1] / 8 * 5'
mutant "the bound of the weighted FFT" 'weighted/the_fft*' lib/weighted/by_fft.c \
    '(uint128)10 << 52' '(uint128)11 << 52'
mutant "Karatsuba's last carry" 'mul/all_small*' lib/short/karatsuba.c \
    'rn - 3 \* h, upper' 'rn > 3 * h, upper'
mutant "a folded remainder's second carry" 'limbs_basic/*' lib/limbs/divide_word.c \
    'low < carried ? low - d.shifted : low' 'low'
mutant "a carry that runs through a folded quotient" 'limbs_basic/*' lib/limbs/divide_word.c \
    'n - i - 2, 1' 'n - i - 2, 0'
mutant "the last carry of a folded quotient" 'limbs_basic/*' lib/limbs/divide_word.c \
    '(q + 1, n - 1, over' '(q + 1, 1, over'
mutant "a word quotient's second correction" 'limbs_basic/*' lib/word/divide.h \
    'r >= d, 0' 'false, 0'
mutant "a quotient limb in doubt" 'z_short/division*' lib/short/reduce.c \
    'estimate < -DOUBT' 'estimate <= UINT64_MAX'
mutant "a part of a quotient that is all ones" 'z_short/division*' lib/natural/divide_by_halves.c \
    'if (divide_if_largest(q + at' 'if (0 \&\& divide_if_largest(q + at'
mutant "the rest of a quotient alone that is all ones" 'z_short/division*' lib/natural/divide_by_halves.c \
    'if (dropped && ' 'if (0 \&\& '
mutant "a half of a quotient that is all ones" 'z_short/division*' lib/natural/divide_by_halves.c \
    'if (divide_if_largest(q, qn' 'if (0 \&\& divide_if_largest(q, qn'
mutant "a quotient that the divisor's low limbs lower" 'z_short/division*' lib/natural/divide_by_halves.c \
    'n_decrease(q, qn, 1)' 'n_decrease(q, qn, 0)'
mutant "the second try for a quotient alone" 'z_short/division*' lib/natural/divide.c \
    'dn - 1\] <= qn' 'dn - 1] < !qn'
mutant "a short quotient that the low limbs lower" 'z_short/division*' lib/natural/divide.c \
    'return rest\[dn - 1\];' 'return 1;'
mutant "the remainder of that quotient" 'z_short/division*' lib/natural/divide.c \
    'if (borrow) {' 'if (0) {'
mutant "a carry in a test of divisibility" 'z_short/division*' lib/short/reduce.c \
    'n_increase(t, step, carry) + ' 'n_increase(t, step, carry) * 0 + '
mutant "a carry between the lanes of a product by half a word" 'limbs_basic/*' lib/limbs/shifts.simd.c \
    'low & ~sum' '0 \& ~sum'
mutant "a borrow where an exact quotient's ends meet" 'z_short/division*' lib/z/divide_exact.c \
    'high, is_above' 'high, 0 \&\& is_above'
mutant "a carry where they meet" 'z_short/division*' lib/z/divide_exact.c \
    'high, !is_above' 'high, 0 \&\& is_above'
mutant "a root whose next limbs are all ones" 'z_short/roots*' lib/natural/sqrt.c \
    '2 \* top + ' '0 * top + '
mutant "a root alone that is nearly an integer" 'z_short/roots*' lib/natural/sqrt.c \
    '!fraction_is_safe(q\[0\])' 'false'
mutant "a gcd of numbers with the same low limb" 'z_short/gcds*' lib/natural/words.c \
    'if (!a\[1\])' 'if (true)'
mutant "the last quotient of Lehmer's step" 'z_short/gcds*' lib/natural/euclid.c \
    'x += y, q--' 'x += y'
mutant "Montgomery's last carry" 'z_short/powers_at*' lib/short/reduce.c \
    'bigmul_n_sub_n(r, r, m, n);' '(void)0;'
mutant "a constant of the CRT" 'mul_ntt/powers*' lib/modular/primes.c \
    '% p, p - 2, p)' '& + (i == 3 \&\& j == 2)'
mutant "the CRT's bound, by one term" 'ntt_plan/*' lib/modular/form.c \
    'return max_terms(form, 1, 2 \* bits)' '& + 1'
mutant "the FFT's bound, by a tenth" 'fft_plan/*' lib/fft/plan.c \
    '(uint128)100 << 104' '(uint128)121 << 104'
mutant "the bound over number fields" 'field_products/square_roots' lib/field/modular.c \
    '2 \* (min_size(f.count, g.count) / d)' '1'
mutant "the sync before a record of progress" 'disk_resuming/after_a_power_cut_at*' lib/disk/by_tiles.c \
    'TRY(bigmul_file_sync(h->written\[i\].file))' ''
mutant "the checksum of a record" 'disk_resuming/after_a_flipped*' lib/disk/file.c \
    'words\[n\] != record' '0 \&\& &'
mutant "a repair of the wrong prime" 'disk_repairs/*' lib/tiled/stages.c \
    'matrices_from(matrix, 1)' 'matrices_from(matrix / 4 * 4, 1)'
mutant "a carry that runs through a rank" 'cluster/a_carry*' lib/cluster/blocks.c \
    '(carry > below\[1\])' '0'

echo "mutants: $caught passed, $missed failed"
[ "$missed" = 0 ]
