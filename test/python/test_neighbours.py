"""Beside SymPy, mpmath, gmpy2 and NumPy, an Int gives what an int gives, or raises."""

import itertools
import math
import operator
import warnings

import gmpy2
import mpmath
import numpy
import pytest
import sympy
from test_int import BINARY

import bigmul
from bigmul import Int

VALUES = [7, -3, 10**30 + 1]
x = sympy.Symbol("x")
OTHERS = [sympy.Integer(3), sympy.Integer(-2), sympy.Rational(2, 3), sympy.Float(1.5), sympy.pi, x]
OTHERS += [sympy.Matrix([[1, 2], [3, 4]]), sympy.Poly(x + 1), mpmath.mpf(3), mpmath.mpc(1, 2)]
OTHERS += [mpmath.matrix([1, 2]), gmpy2.mpz(3), gmpy2.mpz(-2), gmpy2.mpz(10**400), gmpy2.mpq(2, 3)]
OTHERS += [gmpy2.mpfr(3), gmpy2.mpc(1, 2), numpy.int64(3), numpy.float64(2.5), numpy.bool(True)]
OTHERS += [numpy.array([3, 4]), numpy.array([0.5, 2.0]), numpy.array([3, 10**20], object)]


def value(result):
    """Integers of any type are alike, and so are floats, but neither is like the other."""
    if isinstance(result, tuple | list | numpy.ndarray):
        return [value(item) for item in result]
    if isinstance(result, bool | numpy.bool | Int | gmpy2.mpz | numpy.integer):
        return repr(int(result))
    if isinstance(result, float):  # NumPy rounds an int before it divides
        return f"{result:.14e}"
    return repr(result)


def differences(function, *arguments):
    """An Int never wraps, so where an int fails, it need not."""
    ours = [Int(a) if type(a) is int else a for a in arguments]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            results = value(function(*arguments)), value(function(*ours))
        except Exception:
            return []
    return [] if results[0] == results[1] else [(function, arguments, results)]


@pytest.mark.parametrize("other", OTHERS, ids=lambda other: f"{other!r:.30}")
def test_operators_in_either_order(other):
    pairs = [pair for n in VALUES for pair in [(n, other), (other, n)]]
    with mpmath.workdps(15 if isinstance(other, mpmath.mpf) else 50):  # see docs/python.md
        found = [d for f in BINARY for pair in pairs for d in differences(f, *pair)]
    for function, (a, b) in itertools.product([pow, operator.lshift], pairs[:4]):
        if len(repr(b)) < 40:
            found += differences(function, a, b)
    assert not found


FUNCTIONS = [
    sympy.sympify,
    sympy.sqrt,
    sympy.isprime,
    sympy.nextprime,
    lambda n: sympy.Mod(n, 10),
    lambda n: sympy.Rational(n, 3),
    lambda n: sympy.Matrix([[n, 1], [10**30, 1]]).det(),
    lambda n: sympy.Poly(n * x + 1, x).LC(),
    lambda n: (x**2).subs(x, n),
    lambda n: sympy.gcd(n, 7 * 101),
    lambda n: sympy.Float(n, 40),
    lambda n: sympy.integer_nthroot(abs(n), 3),
    mpmath.mpf,
    mpmath.mpmathify,
    mpmath.sqrt,
    mpmath.log,
    lambda n: mpmath.fmod(n, 10),
    lambda n: mpmath.fsub(n, 10**30, exact=True),
    lambda n: mpmath.fsum([n, -(10**30)]),
    gmpy2.mpz,
    gmpy2.mpq,
    gmpy2.mpfr,
    gmpy2.next_prime,
    lambda n: gmpy2.powmod(n, 5, 1009),
    lambda n: gmpy2.bit_set(5, n % 99),
    lambda n: gmpy2.mpz(5) << n % 99,
    lambda n: gmpy2.gcd(n, 7 * 101),
    lambda n: numpy.array([n, 1]).sum(),
    lambda n: numpy.dot([n, 2], [3, n]),
    lambda n: numpy.arange(10)[n % 7],
]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_their_functions_take_an_int(function):
    with mpmath.workdps(50):
        for n in VALUES:
            assert value(function(Int(n))) == value(function(n))


def test_what_was_silently_a_float():
    n = Int(10) ** 30 + 1
    assert sympy.Mod(n, 10) is sympy.Matrix([[n, 1], [10**30, 1]]).det() is sympy.S.One
    assert (Int(1) + sympy.Integer(1)) / 3 == sympy.Rational(2, 3)
    assert type(n + gmpy2.mpz(1)) is type(n ** gmpy2.mpz(2)) is Int
    assert Int(2**62) * numpy.int64(8) == 2**65 and math.isclose(n / numpy.int64(3), 1e30 / 3)


def test_a_table_is_no_sequence():
    class Table(list):  # as a DataFrame, whose items are its labels
        ndim = 2

    for given in ({0: 5, 1: 7}, Table([0, 1])):
        with pytest.raises(TypeError, match="sequence"):
            bigmul.convolve([1], given)
        with pytest.raises(TypeError, match="sequence"):
            bigmul.sum_series(given, [1], [1], 0, 3)
    assert bigmul.convolve({0: 5, 1: 7}.values(), [1]) == [5, 7]
    assert bigmul.convolve({5}, [1, 2]) == [5, 10]
