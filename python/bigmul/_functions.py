"""The public functions on many integers, and the setting. The extension has the others."""

from collections.abc import Iterable, Mapping
from operator import index
from typing import SupportsIndex

from . import _core, _gmp
from ._core import Int


def _take(x: SupportsIndex) -> Int:
    return Int(x if isinstance(x, Int) else index(x))


def _require_sequences(*given: object) -> None:
    """A dict would give its keys, and a table its labels."""
    for x in given:
        if isinstance(x, Mapping) or getattr(x, "ndim", 1) != 1:
            raise TypeError(f"a sequence of integers is required, not this {type(x).__name__}")


def prod(iterable: Iterable[SupportsIndex], /, *, start: SupportsIndex = 1) -> int | Int:
    """As math.prod, for integers. It multiplies them in a balanced tree."""
    return _core.product((start, *iterable))


def convolve(
    a: Iterable[SupportsIndex], b: Iterable[SupportsIndex], mod: SupportsIndex | None = None
) -> list[int] | list[Int]:
    """The exact convolution of two sequences of integers, such as lists or NumPy arrays.

    Item k of the list that it returns is the sum of a[i] * b[k - i], reduced modulo mod if that
    is given. These are the coefficients of the product of two polynomials.
    """
    _require_sequences(a, b)
    if mod is None:
        return _core.convolve(a, b, 0)
    m = _take(mod)
    if m < 1:
        raise ValueError("convolve()'s mod must be at least 1")
    if 1 < m < 2**64:
        residues = _core.convolve(a, b, int(m))
        return [Int(c) for c in residues] if isinstance(mod, Int) else residues
    a, b = (tuple(a),) * 2 if a is b else (tuple(a), tuple(b))
    sums = _core.convolve([_take(x) % m for x in a], [_take(x) % m for x in b], 0)
    wide = [m.__rmod__(c) for c in sums]
    return wide if any(isinstance(x, Int) for x in (mod, *a, *b)) else [int(c) for c in wide]


def sum_series(
    a: Iterable[SupportsIndex],
    p: Iterable[SupportsIndex],
    d: Iterable[SupportsIndex],
    first: SupportsIndex,
    end: SupportsIndex,
) -> tuple[int | Int, int | Int]:
    """(t, q), where t / q is the sum of a(k) p(first)...p(k) / (d(first)...d(k)).

    k goes through range(first, end). a, p and d are polynomials, given by their coefficients with
    the constant one first. q is positive, and t / q need not be in lowest terms.
    """
    _require_sequences(a, p, d)
    return _core.sum_series(a, p, d, first, end, isinstance(first, Int) or isinstance(end, Int))


def set_threads(count: SupportsIndex, /) -> None:
    """Lets each later call, from any thread, use up to that many threads. The default is 1."""
    _core.set_threads(count)
    _gmp.set_threads(index(count))
