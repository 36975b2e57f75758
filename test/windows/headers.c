/* The public headers use nothing that MSVC lacks. clang has more than that even in its MSVC mode,
 * so those words are forbidden once the system's own headers are in. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __cplusplus
#include <algorithm>
#include <climits>
#include <cmath>
#include <cstring>
#include <functional>
#include <iostream>
#include <locale>
#include <string>
#endif

#undef __GNUC__
#undef __SIZEOF_INT128__
#undef __attribute__
#undef __extension__
#pragma GCC poison __attribute__ __extension__ __int128 __typeof__ __asm__ __builtin_expect ssize_t

#include <bigmul.h>
#include <bigmul/mpz_compat.h>

#ifdef __cplusplus
#include <bigmul/gmpxx_compat.h>

long long use_the_class(const mpz_class &x) {
    return static_cast<long long>(x * -3LL + 1.5L);
}
#endif
