"""The methods of Int that need not be fast on short numbers. The extension has the rest."""

import numbers
from operator import index
from typing import Any, Literal, SupportsIndex

from . import _core, _text
from ._core import Int


def _convert(*arguments: Any, **keywords: Any) -> int | Int:
    """The value of Int(*arguments, **keywords)."""
    if len(arguments) + len(keywords) == 2 and arguments:
        return _text.parse(*arguments, **keywords)
    if len(arguments) == 1 and not keywords and type(arguments[0]) in (str, bytes, bytearray):
        return _text.parse(arguments[0], 10)
    return int(*arguments, **keywords)


def itself(self: Int, /) -> Int:
    """The same integer."""
    return +self


def __format__(self: Int, format_spec: str, /) -> str:
    """As for int, with no limit on the length."""
    return _text.formatted(self, format_spec) if format_spec != "" else str(self)


def __round__(self: Int, ndigits: SupportsIndex | None = None, /) -> Int:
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


def as_integer_ratio(self: Int, /) -> tuple[int, int]:
    """(self, 1)."""
    return int(self), 1


def is_integer(self: Int, /) -> bool:
    """True, as for int."""
    return True


def to_bytes(
    self: Int,
    /,
    length: SupportsIndex = 1,
    byteorder: Literal["little", "big"] = "big",
    *,
    signed: bool = False,
) -> bytes:
    """As int.to_bytes."""
    return int(self).to_bytes(length, byteorder, signed=signed)


def from_bytes(
    cls: type[Int],
    /,
    bytes: Any,
    byteorder: Literal["little", "big"] = "big",
    *,
    signed: bool = False,
) -> Int:
    """As int.from_bytes."""
    return cls(int.from_bytes(bytes, byteorder, signed=signed))


def complete_int() -> None:
    special = (__format__, __round__, __getnewargs__, __reduce_ex__, __sizeof__)
    members: dict[str, object] = {
        **{f.__name__: f for f in (*special, as_integer_ratio, is_integer, to_bytes)},
        **dict.fromkeys(("__trunc__", "__floor__", "__ceil__", "conjugate"), itself),
        "real": property(itself),
        "imag": property(lambda _: Int(0), doc="0."),
        "numerator": property(int, doc="The value as an int."),
        "denominator": property(lambda _: 1, doc="1."),
        "from_bytes": classmethod(from_bytes),
        "_convert": staticmethod(_convert),
    }
    for name, member in members.items():
        setattr(Int, name, member)
    numbers.Integral.register(Int)
