# No type can say "at least one Int", so the overloads rely on their order.
# mypy: disable-error-code="overload-overlap"
from collections.abc import Iterable
from typing import Any, SupportsIndex, overload

from ._core import Int

@overload
def prod(iterable: Iterable[int], /, *, start: int = 1) -> int: ...
@overload
def prod(iterable: Iterable[int | Int], /, *, start: int | Int = 1) -> Int: ...
@overload
def prod(iterable: Iterable[SupportsIndex], /, *, start: SupportsIndex = 1) -> int | Int: ...
@overload
def convolve(a: Iterable[int], b: Iterable[int], mod: int | None = None) -> list[int]: ...
@overload
def convolve(
    a: Iterable[int | Int], b: Iterable[int | Int], mod: int | Int | None = None
) -> list[Int]: ...
@overload
def convolve(
    a: Iterable[SupportsIndex], b: Iterable[SupportsIndex], mod: SupportsIndex | None = None
) -> list[Any]: ...
@overload
def sum_series(
    a: Iterable[int], p: Iterable[int], d: Iterable[int], first: int, end: int
) -> tuple[int, int]: ...
@overload
def sum_series(
    a: Iterable[SupportsIndex],
    p: Iterable[SupportsIndex],
    d: Iterable[SupportsIndex],
    first: SupportsIndex,
    end: SupportsIndex,
) -> tuple[Any, Any]: ...
def set_threads(count: SupportsIndex, /) -> None: ...
