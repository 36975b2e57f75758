#!/bin/sh
# What bigmul lacks is a compile error that says what to do, and the C header serves any C++.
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

for cc in gcc clang; do
    for statement in 'mpf_t x' 'mpq_t x' 'mpz_powm_sec(z, z, z, z)' 'mp_set_memory_functions(0, 0, 0)'; do
        refused "$cc -x c" mpz_compat.h "$statement"
    done
    refused "$cc -x c++ -std=c++17" gmpxx_compat.h 'mpq_class x'
    compile "$cc -x c++ -std=c++98 -fno-exceptions -include iostream" mpz_compat.h 'std::cin >> z; std::cout << z'
done
echo "refusals: $passed passed, 0 failed"
