"""Contenders take turns, as in measure.c."""

import statistics
import timeit
from typing import Any

ROUNDS = 15

Contender = tuple[str, dict[str, Any]]  # code, and the values of its names


def result_of(code: str, names: dict[str, Any]) -> object:
    """Code of several lines sets `result`."""
    exec(code if "\n" in code else f"result = {code}", names := dict(names))
    x = names["result"]
    if isinstance(x, tuple | list):
        return [int(item) for item in x]
    return x if isinstance(x, str | bytes) else int(x)


def race(ours: Contender, theirs: Contender, turn_seconds: float) -> tuple[float, float]:
    """Our seconds, and our speed-up."""
    if result_of(*ours) != result_of(*theirs):
        raise SystemExit(f"{ours[0]}: the results differ")
    timers = [timeit.Timer(code, globals=names) for code, names in (ours, theirs)]
    repeats = 1
    while timers[0].timeit(repeats) < turn_seconds:
        repeats *= 2
    rounds = [[timer.timeit(repeats) / repeats for timer in timers] for _ in range(ROUNDS)]
    return statistics.median(a for a, _ in rounds), statistics.median(b / a for a, b in rounds)
