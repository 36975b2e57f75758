"""The public functions: their checks, and the type of their results."""

from collections.abc import Iterable
from operator import index
from typing import SupportsIndex

from . import _core, _text
from ._core import Int


def _take(x: SupportsIndex) -> Int:
    return Int(x if isinstance(x, Int) else index(x))


def _take_from(least: int, x: SupportsIndex, name: str) -> Int:
    taken = _take(x)
    if taken < least:
        raise ValueError(f"{name} must be at least {least}")
    return taken


def _like(result: Int, *arguments: object) -> int | Int:
    for x in arguments:
        if isinstance(x, Int):
            return result
    return int(result)


def mul(a: SupportsIndex, b: SupportsIndex, /) -> int | Int:
    """a * b."""
    x = _take(a)
    return _like(x * (x if b is a else _take(b)), a, b)


def prod(iterable: Iterable[SupportsIndex], /, *, start: SupportsIndex = 1) -> int | Int:
    """As math.prod, for integers. It multiplies them in a balanced tree."""
    return _core.product((start, *iterable))


def divmod(a: SupportsIndex, b: SupportsIndex, /) -> tuple[int | Int, int | Int]:
    """(a // b, a % b)."""
    q, r = _take(a).__divmod__(_take(b))
    return _like(q, a, b), _like(r, a, b)


def pow(
    base: SupportsIndex, exp: SupportsIndex, mod: SupportsIndex | None = None
) -> int | Int | float:
    """As the built-in pow, for integers."""
    power = _take(base).__pow__(_take(exp), None if mod is None else _take(mod))
    return power if isinstance(power, float) else _like(power, base, exp, mod)


def isqrt(n: SupportsIndex, /) -> int | Int:
    """The square root of n, rounded down."""
    return _like(_core.isqrt(_take_from(0, n, "isqrt()'s argument")), n)


def iroot(n: SupportsIndex, k: SupportsIndex, /) -> tuple[int | Int, bool]:
    """The k-th root of n, rounded toward zero, and whether it is exact."""
    x, degree = _take(n), _take_from(1, k, "iroot()'s k")
    if x < 0 and degree % 2 == 0:
        raise ValueError("a negative number has no even root")
    root, exact = _core.root(x, min(degree, 2**62 + degree % 2))  # no n has that many bits
    return _like(root, n, k), exact


def gcd(*integers: SupportsIndex) -> int | Int:
    """The greatest common divisor, as math.gcd."""
    divisor = Int(0)
    for x in integers:
        divisor = _core.gcd(divisor, _take(x))
    return _like(divisor, *integers)


def gcdext(a: SupportsIndex, b: SupportsIndex, /) -> tuple[int | Int, int | Int, int | Int]:
    """(g, s, t), where g = gcd(a, b) = s*a + t*b, and s and t are as small as can be."""
    g, s, t = _core.gcdext(_take(a), _take(b))
    return _like(g, a, b), _like(s, a, b), _like(t, a, b)


def factorial(n: SupportsIndex, /) -> int | Int:
    """n!, as math.factorial."""
    return _like(_core.factorial(_take_from(0, n, "factorial()'s argument")), n)


def comb(n: SupportsIndex, k: SupportsIndex, /) -> int | Int:
    """The number of ways to choose k things from n, as math.comb."""
    total, chosen = _take_from(0, n, "comb()'s n"), _take_from(0, k, "comb()'s k")
    fewer = min(chosen, total - chosen)
    return _like(Int(0) if fewer < 0 else _core.comb(total, fewer), n, k)


def fib(n: SupportsIndex, /) -> int | Int:
    """The n-th Fibonacci number. fib(0) is 0."""
    return _like(_core.fib(_take_from(0, n, "fib()'s argument")), n)


def is_prime(n: SupportsIndex, /) -> bool:
    """Whether n is prime. Above 2**64, True means that n passed the Baillie-PSW test."""
    x = _take(n)
    return x > 1 and _core.is_prime(x)


def to_str(n: SupportsIndex, /, base: SupportsIndex = 10) -> str:
    """The digits of n, in a base from 2 to 36. There is no prefix, and no limit on the length."""
    if not 2 <= index(base) <= 36:
        raise ValueError("to_str()'s base must be from 2 to 36")
    return _core.to_str(_take(n), base)


def from_str(text: str | bytes | bytearray, /, base: SupportsIndex = 10) -> int:
    """As int(text, base), with no limit on the length."""
    return int(_text.parse(text, base))


def convolve(
    a: Iterable[SupportsIndex], b: Iterable[SupportsIndex], mod: SupportsIndex | None = None
) -> list[int] | list[Int]:
    """The exact convolution of two sequences of integers, such as lists or NumPy arrays.

    Item k of the list that it returns is the sum of a[i] * b[k - i], reduced modulo mod if that
    is given. These are the coefficients of the product of two polynomials.
    """
    if mod is None:
        return _core.convolve(a, b, 0)
    m = _take_from(1, mod, "convolve()'s mod")
    if 1 < m < 2**64:
        residues = _core.convolve(a, b, int(m))
        return [Int(c) for c in residues] if isinstance(mod, Int) else residues
    a, b = (tuple(a),) * 2 if a is b else (tuple(a), tuple(b))
    sums = _core.convolve([_take(x) % m for x in a], [_take(x) % m for x in b], 0)
    wide = [m.__rmod__(c) for c in sums]
    return wide if any(isinstance(x, Int) for x in (mod, *a, *b)) else [int(c) for c in wide]


def set_threads(count: SupportsIndex, /) -> None:
    """Lets each later call, from any thread, use up to that many threads. The default is 1."""
    _core.set_threads(_take_from(1, count, "the count of threads"))
