"""Python's syntax for integers, at lengths that int is too slow for, or refuses."""

import re
from operator import index
from typing import SupportsIndex

from ._core import Int

# No setting of sys.set_int_max_str_digits refuses this many.
_FEW_DIGITS = 640

_DIGITS = b"0123456789abcdefghijklmnopqrstuvwxyz"
_DECIMAL_FORMAT = re.compile(r"(?:(.)?([<>=^]))?([-+ ]?)#?(0?)(\d*)([,_]?)([dn]?)", re.DOTALL)


def _in_ascii(text: str | bytes | bytearray) -> bytes:
    """int takes the digits and spaces of any script."""
    if not isinstance(text, str):
        return bytes(text)
    if not text.isascii():
        foreign = [c for c in set(text) if not c.isascii() and (c.isspace() or c.isdecimal())]
        text = text.translate({ord(c): " " if c.isspace() else str(int(c)) for c in foreign})
    return text.encode("ascii", "replace")


def parse(text: str | bytes | bytearray, base: SupportsIndex) -> int | Int:
    """int itself takes linear time if the base is a power of two, and it names a bad argument."""
    radix = index(base) or 10
    is_long = isinstance(text, str | bytes | bytearray) and len(text) > _FEW_DIGITS
    if not is_long or not 2 < radix <= 36 or radix.bit_count() == 1:
        return int(text, base)
    signed = _in_ascii(text).strip()
    digits = signed[1:] if signed.startswith((b"-", b"+")) else signed
    if index(base) == 0 and digits[:2].lower() in (b"0x", b"0o", b"0b"):
        return int(text, base)
    if (
        not (digits[:1].isalnum() and digits[-1:].isalnum())
        or b"__" in digits
        or digits.translate(None, _DIGITS[:radix] + _DIGITS[:radix].upper() + b"_")
        or (index(base) == 0 and digits.startswith(b"0") and digits.strip(b"0_"))
    ):
        raise ValueError(f"invalid literal for an integer with base {base}: {text[:200]!r}")
    magnitude = Int(digits.replace(b"_", b"").decode(), radix)
    return -magnitude if signed.startswith(b"-") else magnitude


def _group(digits: str, width: int, separator: str, kind: str) -> str:
    """With zeros in front, up to the width. The separators go between those too."""
    if not separator and kind != "n":
        return digits.zfill(width)
    from decimal import Decimal  # noqa: PLC0415 (it is slow to import, and seldom needed)

    spec = (f"0{width}" if width > 0 else "") + ("n" if kind == "n" else ",f")
    return format(Decimal(digits), spec).replace(",", separator or ",")


def formatted(x: Int, spec: str) -> str:
    """int itself takes linear time for all but decimal digits."""
    parts = _DECIMAL_FORMAT.fullmatch(spec)
    if not parts or x.bit_length() < 3 * _FEW_DIGITS:
        return format(int(x), spec)
    fill, align, sign, zero, width, separator, kind = parts.groups("")
    format(0, separator + kind)  # raises if these do not go together
    fill, align = fill or zero or " ", align or ("=" if zero else ">")
    head = "-" if x < 0 else sign.strip("-")
    room = int(width or 0) - len(head)
    digits = _group(str(abs(x)), room if fill + align == "0=" else 0, separator, kind)
    if align == "=":
        return head + digits.rjust(room, fill)
    return format(head + digits, f"{fill}{align}{width}")
