"""The methods of Int that need not be fast on short numbers. The extension has the rest."""

import numbers
import sys
from operator import index
from typing import Any, SupportsIndex

from . import _core, _text
from ._core import Int


def _convert(*arguments: Any, **keywords: Any) -> int | Int:
    """The value of Int(*arguments, **keywords)."""
    if len(arguments) + len(keywords) == 2 and arguments:
        return _text.parse(*arguments, **keywords)
    if len(arguments) == 1 and not keywords and type(arguments[0]) in (str, bytes, bytearray):
        return _text.parse(arguments[0], 10)
    return int(*arguments, **keywords)


def _round(self: Int, ndigits: SupportsIndex | None, /) -> Int:
    """The nearest multiple of 10**-ndigits; of two, the even one."""
    places = 0 if ndigits is None else -index(ndigits)
    if places <= 0:
        return +self
    unit: Int = Int(10) ** min(places, self.bit_length() + 1)
    q, r = divmod(self, unit)
    return (q + (2 * r + (q & 1) > unit)) * unit


def __getnewargs__(self: Int, /) -> tuple[int]:
    """A pickle holds the value as an int."""
    return (int(self),)


def __reduce_ex__(self: Int, protocol: SupportsIndex, /) -> str | tuple[object, ...]:
    """Before protocol 2 an int would be slow decimal text, and in none can it have 2 GiB."""
    if type(self) is Int and (index(protocol) < 2 or self.bit_length() >= 2**34 - 8):
        return Int, (_core.to_str(self, 16), 16)
    return object.__reduce_ex__(self, protocol)


def __sizeof__(self: Int, /) -> int:
    """The bytes that it takes in memory, at the least."""
    return object.__sizeof__(self) + 8 * -(-self.bit_length() // 64)


# Each library looks for its hook, and so has been imported when that is called.
def _sympy_(self: Int, /) -> object:
    return sys.modules["sympy"].Integer(int(self))


def _mpmath_(self: Int, precision: int, rounding: str, /) -> int:
    return int(self)


def _mpf_(self: Int, /) -> object:
    """Without this, mpmath's operators would round an Int first."""
    return getattr(sys.modules.get("mpmath"), "libmp").from_int(int(self))  # noqa: B009


def complete_int() -> None:
    for method in (_round, __getnewargs__, __reduce_ex__, __sizeof__, _sympy_, _mpmath_):
        setattr(Int, method.__name__, method)
    for name, function in (("_convert", _convert), ("_format", _text.formatted)):
        setattr(Int, name, staticmethod(function))
    setattr(Int, "_mpf_", property(_mpf_))  # noqa: B010
    numbers.Integral.register(Int)
