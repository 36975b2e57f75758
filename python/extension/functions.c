#include "functions.h"

#include "arguments.h"
#include "methods.h"
#include "operators.h"
#include "text.h"

/* A function of one operand a, or of a and b. as_Int says whether one of them is an Int. */
#define OF_ONE(name)                                                                               \
    static inline PyObject *name##_of(bigmul_z_srcptr a, bool as_Int);                             \
    static PyObject *name(__attribute__((unused)) PyObject *self, PyObject *x) {                   \
        OPERAND(a, x);                                                                             \
        return name##_of(a, a != a_room.value);                                                    \
    }                                                                                              \
    static inline PyObject *name##_of(bigmul_z_srcptr a, __attribute__((unused)) bool as_Int)

#define OF_TWO(name)                                                                               \
    static inline PyObject *name##_of(bigmul_z_srcptr a, bigmul_z_srcptr b, bool as_Int);          \
    FAST_CALL(name) {                                                                              \
        ARGUMENTS(x, 2, 2, {NULL});                                                                \
        OPERAND(a, x[0]);                                                                          \
        if (x[0] == x[1])                                                                          \
            return name##_of(a, a, a != a_room.value);                                             \
        OPERAND(b, x[1]);                                                                          \
        return name##_of(a, b, a != a_room.value || b != b_room.value);                            \
    }                                                                                              \
    static inline PyObject *name##_of(bigmul_z_srcptr a, bigmul_z_srcptr b,                        \
                                      __attribute__((unused)) bool as_Int)

static PyObject *refuse(PyObject *kind, const char *message) {
    PyErr_SetString(kind, message);
    return NULL;
}

/* What the call stores in the int `answer`, as an object. */
#define ANSWERED(answer, make, work, call)                                                         \
    __extension__({                                                                                \
        int(answer) = 0;                                                                           \
        COMPUTE(work, call) ? make(answer) : NULL;                                                 \
    })

OF_TWO(mul) {
    return as_kind(as_Int, product_of(a, b));
}

OF_TWO(divmod) {
    return divide_with_remainder(a, b, as_Int);
}

OF_TWO(divexact) {
    return as_kind(as_Int,
                   COMPUTED(r, limbs_of(a) * limbs_of(b), bigmul_z_divexact(z_of(r), a, b)));
}

FAST_CALL(power) {
    PyObject *x[MOST_PARAMETERS];
    if (!bind(x, &(signature){"pow", 2, 3, {"base", "exp", "mod"}}, given, count, names))
        return NULL;
    OPERAND(a, x[0]);
    OPERAND(e, x[1]);
    bool as_Int = a != a_room.value || e != e_room.value;
    if (!x[2] || x[2] == Py_None)
        return as_kind(as_Int || e->size < 0, power_of(a, e));
    OPERAND(m, x[2]);
    return as_kind(as_Int || m != m_room.value, modular_power(a, e, m));
}

FAST_CALL(iterate_square) {
    ARGUMENTS(x, 4, 4, {"x", "c", "count", "mod"});
    OPERAND(a, x[0]);
    OPERAND(c, x[1]);
    OPERAND(n, x[2]);
    OPERAND(m, x[3]);
    unsigned long steps;
    if (!take_count(&steps, n, 0, "iterate_square()'s count") ||
        !is_at_least(m, 1, "iterate_square()'s mod"))
        return NULL;
    if (!bigmul_z_fits_slong_p(c))
        return refuse(PyExc_OverflowError, "iterate_square()'s c must fit 64 bits");
    return as_kind(is_Int(x[0]) || is_Int(x[1]) || is_Int(x[2]) || is_Int(x[3]),
                   COMPUTED(r, (double)steps * squared(limbs_of(m) + 2) + limbs_of(a) * limbs_of(m),
                            bigmul_z_iterate_square(z_of(r), a, bigmul_z_get_si(c), steps, m)));
}

OF_ONE(isqrt) {
    if (!is_at_least(a, 0, "isqrt()'s argument"))
        return NULL;
    return as_kind(as_Int, COMPUTED(r, squared(limbs_of(a)), bigmul_z_sqrt(z_of(r), a)));
}

OF_ONE(isqrt_rem) {
    if (!is_at_least(a, 0, "isqrt_rem()'s argument"))
        return NULL;
    return COMPUTED_PAIR(r, rest, as_Int, squared(limbs_of(a)),
                         bigmul_z_sqrtrem(z_of(r), z_of(rest), a));
}

/* No a has 2^62 bits, so of a larger k only the parity counts. */
static bool take_degree(unsigned long *degree, bigmul_z_srcptr a, bigmul_z_srcptr k) {
    if (!is_at_least(k, 1, "a root's k"))
        return false;
    *degree = bits_in(k) > 62 ? 1UL << 62 | (*k->limbs & 1) : *k->limbs;
    return a->size >= 0 || *degree % 2 ||
           refuse(PyExc_ValueError, "a negative number has no even root");
}

OF_TWO(iroot) {
    unsigned long k;
    int exact = 0;
    if (!take_degree(&k, a, b))
        return NULL;
    PyObject *root = COMPUTED(r, squared(limbs_of(a)), bigmul_z_root(z_of(r), a, k, &exact));
    return pair_of(as_kind(as_Int, root), PyBool_FromLong(exact));
}

OF_TWO(iroot_rem) {
    unsigned long k;
    if (!take_degree(&k, a, b))
        return NULL;
    return COMPUTED_PAIR(r, rest, as_Int, squared(limbs_of(a)),
                         bigmul_z_rootrem(z_of(r), z_of(rest), a, k));
}

OF_ONE(is_square) {
    return ANSWERED(is, PyBool_FromLong, squared(limbs_of(a)), bigmul_z_perfect_square_p(a, &is));
}

OF_ONE(is_power) {
    return ANSWERED(is, PyBool_FromLong, 16 * squared(limbs_of(a)),
                    bigmul_z_perfect_power_p(a, &is));
}

typedef bigmul_status operation(bigmul_z_ptr r, bigmul_z_srcptr a, bigmul_z_srcptr b);

static inline PyObject *combined(operation *f, bigmul_z_srcptr a, PyObject *x, bool *as_Int) {
    OPERAND(b, x);
    *as_Int |= b != b_room.value;
    return COMPUTED(r, 4 * limbs_of(a) * limbs_of(b), f(z_of(r), a, b));
}

/* f of all the arguments, where f(neutral, x) is |x|. */
static inline PyObject *fold(operation *f, uint64_t neutral, PyObject *const *given,
                             Py_ssize_t count) {
    const bigmul_z_struct start = {&neutral, (ptrdiff_t)neutral, 0};
    bool as_Int = false;
    if (count < 2)
        return count ? as_kind(is_Int(*given), combined(f, &start, *given, &as_Int))
                     : int_of(&start);
    OPERAND(a, given[0]);
    as_Int = a != a_room.value;
    PyObject *r = combined(f, a, given[1], &as_Int);
    for (Py_ssize_t i = 2; r && i < count; i++) {
        HELD(so_far) = r;
        r = combined(f, z_of(so_far), given[i], &as_Int);
    }
    return as_kind(as_Int, r);
}

static PyObject *gcd(PyObject *self, PyObject *const *given, Py_ssize_t count) {
    (void)self;
    return fold(bigmul_z_gcd, 0, given, count);
}

static PyObject *lcm(PyObject *self, PyObject *const *given, Py_ssize_t count) {
    (void)self;
    return fold(bigmul_z_lcm, 1, given, count);
}

OF_TWO(gcdext) {
    HELD(g) = new_Int();
    HELD(s) = g ? new_Int() : NULL;
    HELD(t) = s ? new_Int() : NULL;
    if (!t ||
        !COMPUTE(8 * limbs_of(a) * limbs_of(b), bigmul_z_gcdext(z_of(g), z_of(s), z_of(t), a, b)))
        return NULL;
    return as_Int ? PyTuple_Pack(3, g, s, t) : Py_BuildValue("NNN", plain(g), plain(s), plain(t));
}

OF_TWO(invert) {
    bigmul_status status = BIGMUL_OK;
    PyObject *inverse = COMPUTED(r, 8 * limbs_of(b) * (limbs_of(a) + limbs_of(b)),
                                 status = bigmul_z_invert(z_of(r), a, b));
    return status == BIGMUL_NOT_INVERTIBLE ? refuse(PyExc_ZeroDivisionError, "no inverse exists")
                                           : as_kind(as_Int, inverse);
}

OF_TWO(kronecker) {
    return ANSWERED(symbol, PyLong_FromLong, 8 * limbs_of(a) * limbs_of(b),
                    bigmul_z_kronecker(a, b, &symbol));
}

OF_TWO(jacobi) {
    return b->size && *b->limbs % 2 ? kronecker_of(a, b, as_Int)
                                    : refuse(PyExc_ValueError, "jacobi()'s n must be odd");
}

OF_TWO(remove_factor) {
    size_t times = 0;
    if (!is_at_least(b, 2, "remove()'s factor"))
        return NULL;
    PyObject *rest = COMPUTED(r, squared(limbs_of(a)), bigmul_z_remove(z_of(r), a, b, &times));
    return pair_of(as_kind(as_Int, rest), PyLong_FromSize_t(times));
}

static double work_of_prime(bigmul_z_srcptr a) {
    return 256 * limbs_of(a) * squared(limbs_of(a));
}

OF_ONE(is_prime) {
    enum { ONE_ROUND_AFTER_BAILLIE_PSW = 25 };
    if (a->size < 0)
        return Py_NewRef(Py_False);
    return ANSWERED(is, PyBool_FromLong, work_of_prime(a),
                    bigmul_z_probab_prime_p(a, ONE_ROUND_AFTER_BAILLIE_PSW, &is));
}

OF_ONE(next_prime) {
    return as_kind(as_Int,
                   COMPUTED(r, 4 * limbs_of(a) * work_of_prime(a), bigmul_z_nextprime(z_of(r), a)));
}

OF_ONE(prev_prime) {
    if (!is_at_least(a, 3, "prev_prime()'s argument"))
        return NULL;
    return as_kind(as_Int, COMPUTED(r, 4 * limbs_of(a) * work_of_prime(a),
                                    bigmul_z_prevprime(z_of(r), a, NULL)));
}

#define SEQUENCE(name, function, limbs_a_step)                                                     \
    OF_ONE(name) {                                                                                 \
        unsigned long n;                                                                           \
        if (!take_count(&n, a, 0, #name "()'s argument"))                                          \
            return NULL;                                                                           \
        return as_kind(as_Int,                                                                     \
                       COMPUTED(r, squared((limbs_a_step) * (double)n), function(z_of(r), n)));    \
    }

SEQUENCE(factorial, bigmul_z_fac_ui, 0.2)
SEQUENCE(primorial, bigmul_z_primorial_ui, 0.03)
SEQUENCE(fib, bigmul_z_fib_ui, 0.01)
SEQUENCE(lucas, bigmul_z_lucnum_ui, 0.01)

/* A k that is too large may be close to n. */
OF_TWO(comb) {
    unsigned long k;
    if (!is_at_least(a, 0, "comb()'s n") || !is_at_least(b, 0, "comb()'s k"))
        return NULL;
    if (bits_in(a) < 64 && bits_in(b) < 64) {
        unsigned long n = a->size ? *a->limbs : 0;
        k = b->size ? *b->limbs : 0;
        return as_kind(as_Int, COMPUTED(r, squared((double)(k < n - k ? k : n - k)),
                                        bigmul_z_bin_uiui(z_of(r), n, k)));
    }
    HELD(others) = COMPUTED(r, limbs_of(a), bigmul_z_sub(z_of(r), a, b));
    if (!others || z_of(others)->size < 0)
        return as_kind(as_Int, others ? Int_of(&(bigmul_z_struct){NULL, 0, 0}) : NULL);
    if (!take_count(&k, bigmul_z_cmp(z_of(others), b) < 0 ? z_of(others) : b, 0, "comb()'s k"))
        return NULL;
    return as_kind(as_Int,
                   COMPUTED(r, squared(limbs_of(a) * (double)k), bigmul_z_bin_ui(z_of(r), a, k)));
}

OF_TWO(bit_test) {
    unsigned long place;
    return take_count(&place, b, 0, "the place of a bit")
               ? PyBool_FromLong(bigmul_z_tstbit(a, place))
               : NULL;
}

static PyObject *scan(size_t (*find)(bigmul_z_srcptr, size_t), PyObject *x, PyObject *start) {
    unsigned long place = 0;
    OPERAND(a, x);
    if (start) {
        OPERAND(b, start);
        if (!take_count(&place, b, 0, "the place of a bit"))
            return NULL;
    }
    place = find(a, place);
    return place == SIZE_MAX ? Py_NewRef(Py_None) : PyLong_FromSize_t(place);
}

FAST_CALL(bit_scan0) {
    ARGUMENTS(x, 1, 2, {NULL});
    return scan(bigmul_z_scan0, x[0], x[1]);
}

FAST_CALL(bit_scan1) {
    ARGUMENTS(x, 1, 2, {NULL});
    return scan(bigmul_z_scan1, x[0], x[1]);
}

FAST_CALL(to_str) {
    ARGUMENTS(x, 1, 2, {NULL, "base"});
    OPERAND(a, x[0]);
    if (!x[1])
        return text_of(a, 10);
    OPERAND(base, x[1]);
    if (base->size != 1 || *base->limbs < 2 || *base->limbs > 36)
        return refuse(PyExc_ValueError, "to_str()'s base must be from 2 to 36");
    return text_of(a, (int)*base->limbs);
}

FAST_CALL(from_str) {
    ARGUMENTS(x, 1, 2, {NULL, "base"});
    return as_kind(false, parse(x[0], x[1]));
}

#define ONE_ENTRY(name, text) ENTRY(#name, name, METH_O, "($module, n, /)\n--\n\n" text)
#define TWO_ENTRY(name, parameters, text)                                                          \
    FAST_ENTRY(name, "($module, " parameters ", /)\n--\n\n" text)

PyMethodDef public_functions[] = {
    TWO_ENTRY(mul, "a, b", "a * b."),
    TWO_ENTRY(divmod, "a, b", "(a // b, a % b)."),
    TWO_ENTRY(divexact, "a, b",
              "a // b, more quickly, if b divides a. Otherwise it means nothing."),
    ENTRY("pow", power, METH_FASTCALL | METH_KEYWORDS,
          "($module, /, base, exp, mod=None)\n--\n\nAs the built-in pow, for integers."),
    FAST_ENTRY(iterate_square, "($module, /, x, c, count, mod)\n--\n\n"
                               "x % mod, after that many steps of x = (x * x + c) % mod."),
    ONE_ENTRY(isqrt, "The square root of n, rounded down."),
    ONE_ENTRY(isqrt_rem, "(r, n - r * r), where r is isqrt(n)."),
    TWO_ENTRY(iroot, "n, k", "The k-th root of n, rounded toward zero, and whether it is exact."),
    TWO_ENTRY(iroot_rem, "n, k", "(r, n - r**k), where r is the k-th root, rounded toward zero."),
    ONE_ENTRY(is_square, "Whether n is the square of an integer."),
    ONE_ENTRY(is_power, "Whether n is a**k, for some integers a and k > 1."),
    ENTRY("gcd", gcd, METH_FASTCALL,
          "($module, *integers)\n--\n\nThe greatest common divisor, as math.gcd."),
    ENTRY("lcm", lcm, METH_FASTCALL,
          "($module, *integers)\n--\n\nThe least common multiple, as math.lcm."),
    TWO_ENTRY(gcdext, "a, b",
              "(g, s, t), where g = gcd(a, b) = s*a + t*b, and s and t are as small as can be."),
    TWO_ENTRY(invert, "a, mod",
              "The b below abs(mod) with a * b = 1 modulo that, or ZeroDivisionError."),
    TWO_ENTRY(jacobi, "a, n", "The Jacobi symbol (a/n), for an odd n."),
    TWO_ENTRY(kronecker, "a, n", "The Kronecker symbol (a/n)."),
    ENTRY("remove", remove_factor, METH_FASTCALL | METH_KEYWORDS,
          "($module, n, factor, /)\n--\n\n(r, k), where n = r * factor**k, and k is as large as "
          "can be."),
    ONE_ENTRY(is_prime,
              "Whether n is prime. Above 2**64, True means that n passed the Baillie-PSW test."),
    ONE_ENTRY(next_prime, "The least number above n that is_prime takes for a prime."),
    ONE_ENTRY(prev_prime, "The greatest number below n that is_prime takes for a prime."),
    ONE_ENTRY(factorial, "n!, as math.factorial."),
    ONE_ENTRY(primorial, "The product of the primes up to n."),
    ONE_ENTRY(fib, "The n-th Fibonacci number. fib(0) is 0."),
    ONE_ENTRY(lucas, "The n-th Lucas number. lucas(0) is 2."),
    TWO_ENTRY(comb, "n, k", "The number of ways to choose k things from n, as math.comb."),
    TWO_ENTRY(bit_test, "n, place", "Whether that bit is 1, in two's complement."),
    TWO_ENTRY(bit_scan0, "n, start=0", "The place of the first 0 bit from start on, or None."),
    TWO_ENTRY(bit_scan1, "n, start=0", "The place of the first 1 bit from start on, or None."),
    FAST_ENTRY(to_str, "($module, n, /, base=10)\n--\n\nThe digits of n, in a base from 2 to 36. "
                       "There is no prefix, and no limit on the length."),
    FAST_ENTRY(
        from_str,
        "($module, text, /, base=10)\n--\n\nAs int(text, base), with no limit on the length."),
    {NULL, NULL, 0, NULL}};
