#!/bin/sh
# What bigmul lacks is a compile error that says what to do, and the headers serve each standard.
set -eu
passed=0

# compile COMPILER HEADER STATEMENT
compile() {
    printf '#include <bigmul/%s>\nvoid f(mpz_t z) { %s; }\n' "$2" "$3" | $1 -Iinclude -fsyntax-only - 2>&1
}

refused() {
    if ! said=$(compile "$@") && echo "$said" | grep -q 'error:.*keep <gmp.h>.* link libbigmul-gmp'; then
        passed=$((passed + 1))
    else
        echo "$1 did not refuse '$3' with advice: $said" >&2 && exit 1
    fi
}

# alone COMPILER HEADER HEADER: the two cannot share a file, and give one error
alone() {
    said=$(printf '#include <%s>\n' "$2" "$3" | $1 -Iinclude -fsyntax-only - 2>&1) || true
    [ "$(echo "$said" | grep -c error:)" = 1 ] && echo "$said" | grep -q 'error:.*link libbigmul-gmp' ||
        { echo "$1 on $2 and $3: $said" >&2 && exit 1; }
    passed=$((passed + 1))
}

for cc in gcc clang; do
    alone "$cc -x c" bigmul/mpz_compat.h mpfr.h
    alone "$cc -x c" mpfr.h bigmul/mpz_compat.h
    alone "$cc -x c++" bigmul/gmpxx_compat.h mpfr.h
    for standard in 11 17 20; do
        $cc -std=c++$standard -Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror -Iinclude -fsyntax-only test/cxx/programs.cc
    done
    compile "$cc -x c++ -DBIGMUL_NO_GLOBAL_FUNCTIONS" gmpxx_compat.h '} struct cmp {}; cmp c; int g(mpz_class a) { return sgn(a)'
    for statement in 'mpf_t x' 'mpq_t x' 'mpz_powm_sec(z, z, z, z)' 'mp_set_memory_functions(0, 0, 0)'; do
        refused "$cc -x c" mpz_compat.h "$statement"
    done
    refused "$cc -x c++ -std=c++17" gmpxx_compat.h 'mpq_class x'
    compile "$cc -x c++ -std=c++98 -fno-exceptions -include iostream" mpz_compat.h 'std::cin >> z; std::cout << z'
done

# A program may change the target for a function, or for the rest of its file.
if [ "$(uname -m)" = x86_64 ]; then
    gcc -O2 -Iinclude -x c++ -S -o /dev/null - <<'END'
#include <algorithm>
#include <vector>
#pragma GCC target("avx2")
#include <bigmul/gmpxx_compat.h>
__attribute__((target("arch=haswell"))) mpz_class next(const mpz_class &a) { return a + 1; }
void order(std::vector<mpz_class> &v) { v.push_back(1), std::sort(v.begin(), v.end()); }
END
    passed=$((passed + 1))
fi
echo "refusals: $passed passed, 0 failed"
