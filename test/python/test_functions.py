"""The functions, against Python's own where it has them."""

import array
import math
import operator
from fractions import Fraction

import gmpy2
import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import integers, mixtures, of_bits, outcome, small

import bigmul
from bigmul import Int


def types_in(result):
    return {type(x) for x in result} if isinstance(result, tuple | list) else {type(result)}


def check(ours, theirs, *arguments):
    expected = outcome(theirs, *arguments)
    for kind, given_arguments in [(int, arguments), *((Int, m) for m in mixtures(*arguments))]:
        assert outcome(ours, *given_arguments) == expected
        if isinstance(expected, str):
            assert types_in(ours(*given_arguments)) <= {kind, float}


@given(integers, integers, small)
def test_those_that_python_has(a, b, c):
    check(bigmul.mul, operator.mul, a, b)
    check(bigmul.mul, operator.mul, a, a)
    check(bigmul.divmod, divmod, a, b)
    check(bigmul.isqrt, math.isqrt, a)
    check(bigmul.pow, pow, a % 2**99, c)
    check(bigmul.pow, pow, a, c, b)
    check(bigmul.comb, math.comb, a >> max(a.bit_length() - 200, 0), c)
    check(bigmul.comb, math.comb, abs(a), abs(a) + c % 3 - 1)
    for count in range(4):
        check(bigmul.gcd, math.gcd, *[a * c, b * c, a][:count])
        check(lambda *x: bigmul.prod(iter(x)), lambda *x: math.prod(x), *[a, b, c][:count])
    assert bigmul.prod([a], start=b) == a * b


@given(st.integers(-2, 3000), st.integers(-2, 3000))
def test_sequences(n, k):
    check(bigmul.factorial, math.factorial, n)
    check(bigmul.comb, math.comb, n, k)
    assert bigmul.fib(n + 4) == bigmul.fib(n + 3) + bigmul.fib(Int(n + 2))
    assert [bigmul.fib(i) for i in range(4)] == [0, 1, 1, 2]


@given(integers, integers, st.integers(1, 70))
def test_cofactors_and_roots(a, b, k):
    g, s, t = bigmul.gcdext(a, b)
    assert g == math.gcd(a, b) == s * a + t * b and abs(s) <= max(abs(b), 1)
    root, exact = bigmul.iroot(abs(a), k)
    assert root**k <= abs(a) < (root + 1) ** k and exact is (root**k == abs(a))
    assert bigmul.iroot(Int(b) ** 3, 3) == (b, True)
    assert bigmul.iroot(a, 2**64 + 1) == ((a > 0) - (a < 0), abs(a) < 2)


def check_as_gmpy2(name, *arguments):
    def theirs(*given):
        result = getattr(gmpy2, name)(*given)
        if isinstance(result, tuple):
            return [int(x) for x in result]
        return int(result) if isinstance(result, gmpy2.mpz) else result

    expected = outcome(theirs, *arguments)
    for given_arguments in [arguments, *mixtures(*arguments)]:
        assert outcome(getattr(bigmul, name), *given_arguments) == expected, name


@given(integers, integers, small, st.integers(0, 300))
def test_those_that_gmpy2_has(a, b, c, n):
    for name in ("jacobi", "kronecker", "invert", "lcm"):
        check_as_gmpy2(name, a, b)
    for name in ("is_square", "is_power", "isqrt_rem", "bit_scan0", "bit_scan1"):
        check_as_gmpy2(name, a)
        check_as_gmpy2(name, c ** (n % 9))
    for name in ("bit_test", "bit_scan0", "bit_scan1", "iroot_rem"):
        check_as_gmpy2(name, abs(a) if name == "iroot_rem" else a, n)
    for name in ("next_prime", "prev_prime"):
        check_as_gmpy2(name, a >> max(a.bit_length() - 100, 0))
    for name in ("primorial", "lucas"):
        check_as_gmpy2(name, n)
    check_as_gmpy2("divexact", a * b, b)
    check_as_gmpy2("remove", a * c ** (n % 9), c)
    check(bigmul.lcm, math.lcm, *[a, b, c][: n % 4])


def test_results_are_of_the_kind_of_the_arguments():
    for kind in (int, Int):
        n = kind(28)
        results = [bigmul.next_prime(n), bigmul.prev_prime(n), bigmul.invert(n, 5), bigmul.lucas(n)]
        results += [*bigmul.isqrt_rem(n), *bigmul.iroot_rem(-n, 3), bigmul.remove(n, 2)[0]]
        results += [bigmul.divexact(n, 7), bigmul.primorial(n), bigmul.iterate_square(3, 1, 2, n)]
        results += [
            *bigmul.sum_series([n], [1], [2], 0, 2),
            *bigmul.sum_series([1], [1], [2], 0, n),
        ]
        assert types_in(results) == {kind} and results[6:8] == [-3, -1]


@given(integers, small, st.integers(0, 30), integers.filter(bool).map(abs))
def test_iterated_squares(x, c, count, mod):
    expected = x % mod
    for _ in range(count):
        expected = (expected * expected + c) % mod
    assert bigmul.iterate_square(x, c, count=count, mod=mod) == expected


@given(*[st.lists(small, max_size=4)] * 3, small, st.integers(0, 20))
def test_series(a, p, d, first, count):
    def by_terms():
        total, factor = Fraction(0), Fraction(1)
        for k in range(first, first + count):
            x, y, z = (sum(c * k**i for i, c in enumerate(f)) for f in (a, p, d))
            factor *= Fraction(y, z)
            total += x * factor
        return total

    ours = outcome(lambda: Fraction(*bigmul.sum_series(a, p, d, first, first + count)))
    assert ours == outcome(by_terms)


def test_arguments_by_name():
    assert bigmul.pow(mod=5, exp=2, base=4) == 1 and bigmul.from_str("z", base=36) == 35
    for call in (
        lambda: bigmul.pow(2, base=3),
        lambda: bigmul.pow(2, mod=3),
        lambda: bigmul.mul(1, b=2),
        lambda: bigmul.mul(1, 2, 3),
        lambda: bigmul.to_str(n=1),
        lambda: Int(1).to_bytes(1, "big", True),
    ):
        with pytest.raises(TypeError):
            call()


def test_primes():
    for n in range(-10, 2000):
        assert bigmul.is_prime(n) is (n > 1 and all(n % d for d in range(2, n)))
    assert [p for p in range(500, 1300) if bigmul.is_prime(Int(2) ** p - 1)] == [521, 607, 1279]


def test_long_operands_on_any_number_of_threads():
    a, b = 3**700_000, -(7**300_000)
    expected = a * b
    for threads in (3, 1):
        bigmul.set_threads(threads)
        assert bigmul.mul(a, b) == expected
        assert bigmul.divmod(expected - 5, b) == (a, -5)


@pytest.mark.parametrize(
    ("error", "function", "arguments"),
    [
        (TypeError, bigmul.mul, (1.0, 2)),
        (TypeError, bigmul.factorial, ("3",)),
        (TypeError, bigmul.prod, ([1, 2.0],)),
        (TypeError, bigmul.from_str, (12,)),
        (TypeError, bigmul.convolve, (numpy.ones(3), [1])),
        (TypeError, bigmul.convolve, (numpy.ones((2, 2), int), [1])),
        (TypeError, bigmul.convolve, (numpy.ma.array([1, 2], mask=[0, 1]), [1])),
        (ValueError, bigmul.convolve, ([1], [1], 0)),
        (ValueError, bigmul.iroot, (-4, 2)),
        (ValueError, bigmul.iroot, (4, 0)),
        (ValueError, bigmul.fib, (-1,)),
        (ValueError, bigmul.bit_test, (1, -1)),
        (ValueError, bigmul.iterate_square, (1, 1, 1, 0)),
        (OverflowError, bigmul.iterate_square, (1, 2**63, 1, 5)),
        (ValueError, bigmul.to_str, (1, 37)),
        (ValueError, bigmul.set_threads, (0,)),
        (OverflowError, bigmul.factorial, (2**63,)),
        (OverflowError, bigmul.comb, (2**200, 2**100)),
        (MemoryError, bigmul.factorial, (2**62,)),
    ],
)
def test_refusals(error, function, arguments):
    with pytest.raises(error):
        function(*arguments)


def by_definition(a, b, mod=None):
    sums = [0] * (len(a) + len(b) - 1 if a and b else 0)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            sums[i + j] += x * y
    return [c % mod for c in sums] if mod else sums


lists = st.lists(small, max_size=40) | st.lists(integers, max_size=12)
moduli = (
    st.none()
    | st.sampled_from([1, 2, 998244353, 2**64 - 1, 2**64])
    | of_bits(1, 200).map(lambda m: abs(m) + 1)
)


@given(lists, lists, moduli)
def test_convolution(a, b, mod):
    for f, g, kind in [(a, b, int), (a, a, int), ([Int(x) for x in a], iter(b), Int)]:
        result = bigmul.convolve(f, g, mod)
        assert result == by_definition(a, a if g is a else b, mod) and types_in(result) <= {kind}
    assert bigmul.convolve(once := iter(a), once, mod) == by_definition(a, a, mod)
    assert types_in(bigmul.convolve(a, b, Int(mod or 5))) <= {Int}


@pytest.mark.parametrize("kind", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", ">u8"])
def test_arrays(kind):
    limits = numpy.iinfo(kind)
    a = numpy.array([limits.min, limits.max, 0, 1, limits.max - 1, limits.min + 1] * 5, kind)
    for b in (a, a[::-2], a[:0], a.astype(object), array.array("q", [-3, 4]), b"\xff\1"):
        for mod in (None, 1, 2**61 - 1, 2**70):
            assert bigmul.convolve(a, b, mod) == by_definition(a.tolist(), [int(x) for x in b], mod)


def test_a_long_convolution_has_the_product_s_value():
    a, b = [(-3) ** (i % 150) + i for i in range(30_000)], list(range(-9999, 9999))

    def value(f):
        return sum(c * pow(12345, i, 2**89 - 1) for i, c in enumerate(f)) % (2**89 - 1)

    assert value(bigmul.convolve(a, b)) == value(a) * value(b) % (2**89 - 1)
