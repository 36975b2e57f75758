"""The Python package against gmpy2 and python-flint."""

import random
import statistics
import subprocess
import sys

import racing
from flint import fmpz_poly
from gmpy2 import mpz
from python_calls import race_calls
from racing import Contender

import bigmul

POWMOD = """import timeit, bigmul
{}
import gmpy2
a, e, m = gmpy2.mpz(3) ** 2580, gmpy2.mpz(5) ** 1764, gmpy2.mpz(7) ** 1459
print(min(timeit.repeat(lambda: gmpy2.powmod(a, e, m), number=1, repeat=20)))"""


def race(label: str, ours: Contender, theirs: Contender) -> None:
    seconds, speedup = racing.race(ours, theirs, 0.01)
    print(f"{label:40} {seconds * 1e6:14.3f} us {speedup:10.2f}", flush=True)


def race_processes() -> None:
    """A GMP that is preloaded would come before ours, so ours has the one in gmpy2's wheel."""

    def seconds(start: str, *settings: str) -> float:
        command = ["env", *settings, sys.executable, "-c", POWMOD.format(start)]
        return float(subprocess.check_output(command))

    start = "assert bigmul.speed_up_gmp()"
    rounds = [(seconds(start, "-u", "LD_PRELOAD"), seconds("")) for _ in range(5)]
    ours, speedup = min(a for a, _ in rounds), statistics.median(b / a for a, b in rounds)
    print(f"{'powmod after speed_up_gmp(), 4096 bits':40} {ours * 1e6:14.3f} us {speedup:10.2f}")


def race_types(label: str, code: str, **bits: int) -> None:
    values = {name: random.getrandbits(n) | 1 << n - 1 for name, n in bits.items()}
    ours_names = {name: bigmul.Int(x) for name, x in values.items()}
    race(label, (code, ours_names), (code, {name: mpz(x) for name, x in values.items()}))


def main() -> None:
    random.seed(1)
    print(f"{'python':40} {'bigmul':>17} {'speed-up':>10}")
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
    race_processes()
    race_calls()


main()
