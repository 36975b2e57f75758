"""The Python package against gmpy2 and python-flint. Contenders take turns, as in measure.c."""

import random
import statistics
import timeit
from typing import Any

from flint import fmpz_poly
from gmpy2 import mpz

import bigmul

ROUNDS = 15
TURN_SECONDS = 0.01

Contender = tuple[str, dict[str, Any]]  # an expression, and the values of its names


def plain(x: Any) -> object:
    if isinstance(x, tuple | list):
        return [int(item) for item in x]
    return x if isinstance(x, str) else int(x)


def race(label: str, ours: Contender, theirs: Contender) -> None:
    if plain(eval(*ours)) != plain(eval(*theirs)):
        raise SystemExit(f"{label}: the results differ")
    timers = [timeit.Timer(code, globals=names) for code, names in (ours, theirs)]
    repeats = 1
    while timers[0].timeit(repeats) < TURN_SECONDS:
        repeats *= 2
    rounds = [[timer.timeit(repeats) / repeats for timer in timers] for _ in range(ROUNDS)]
    seconds = statistics.median(a for a, _ in rounds)
    speedup = statistics.median(b / a for a, b in rounds)
    print(f"{label:40} {seconds * 1e6:14.3f} us {speedup:10.2f}", flush=True)


def race_types(label: str, code: str, **bits: int) -> None:
    values = {name: random.getrandbits(n) | 1 << n - 1 for name, n in bits.items()}
    ours_names = {name: bigmul.Int(x) for name, x in values.items()}
    race(label, (code, ours_names), (code, {name: mpz(x) for name, x in values.items()}))


def main() -> None:
    random.seed(1)
    print(f"{'python':40} {'bigmul':>17} {'speed-up':>10}")
    for limbs in (1, 2, 4, 10, 30, 100):
        n = 64 * limbs
        for code, first in (("a + b", n), ("a * b", n), ("a % b", 2 * n)):
            race_types(f"{code}, {limbs} limbs", code, a=first, b=n)
    for digits in (10**6, 10**7):
        n = digits * 3322 // 1000
        for code, first in (("a * b", n), ("divmod(a, b)", 2 * n), ("str(a)", n)):
            race_types(f"{code}, {digits} digits", code, a=first, b=n)
        ints = {"a": random.getrandbits(n), "b": random.getrandbits(n)}
        race(
            f"mul of ints, {digits} digits",
            ("mul(a, b)", {"mul": bigmul.mul, **ints}),
            ("int(mpz(a) * mpz(b))", {"mpz": mpz, **ints}),
        )
    lists = {name: [random.getrandbits(201) - 2**200 for _ in range(10**5)] for name in "ab"}
    race(
        "convolve, 100000 of 200 bits",
        ("convolve(a, b)", {"convolve": bigmul.convolve, **lists}),
        ("list(map(int, (poly(a) * poly(b)).coeffs()))", {"poly": fmpz_poly, **lists}),
    )


main()
