"""The package's functions, operators and conversions against gmpy2's, on short numbers."""

import math
import random
from typing import Any

import gmpy2
from racing import race

import bigmul

OPERATORS = """a + b; a - b;
a * b; wide // b; wide % b; divmod(wide, b); a & b; a | b; a ^ b; a << 5;
a >> 5; a ** 3; pow(a, 65537, odd); -a; abs(minus); ~a; a + 1; 3 * a; a % 1009; a + k; k * a;
a < b; a == k; a < 1.5; bool(a); hash(a); Int(k); int(a); float(low); Int(2.5); Int(text);
Int(hexes, 16); str(a); format(a, 'x'); a.to_bytes(size); a.to_bytes(size, 'little');
Int.from_bytes(data); a.bit_length(); a.bit_count(); round(a)"""
FUNCTIONS = """m.mul(a, b); m.divexact(multiple, b); m.gcd(a, b); m.gcd(a, k);
m.lcm(a, b); m.gcdext(a, b);
m.invert(b, prime); m.jacobi(a, odd); m.kronecker(a, b); m.isqrt(a); m.isqrt_rem(a); m.iroot(a, 3);
m.iroot_rem(a, 3); m.is_square(a); m.is_power(odd); m.remove(multiple, b); m.is_prime(prime);
m.next_prime(before); m.prev_prime(prime + 2); m.bit_test(a, 9); m.bit_scan0(a); m.bit_scan1(a, 3);
m.fib(index); m.lucas(index); m.primorial(index // 2); factorial(few); m.comb(3 * few, few)"""
LONG = "a < 1.5; format(a, 'x'); Int(hexes, 16); hash(a); a.to_bytes(size); Int(k); int(a)"
RHO = """x = y = Int(2)
for _ in range(100):
    x, y = (x * x + 1) % odd, (y * y + 1) % odd
    y = (y * y + 1) % odd
    result = m.gcd(x - y, odd)"""


def operands(bits: int) -> tuple[dict[str, Any], dict[str, Any]]:
    a, b, k, odd = (random.getrandbits(bits) | 1 << bits - 1 for _ in range(4))
    prime = bigmul.next_prime(a) if bits < 3000 else 3
    wrapped = {"a": a, "b": b, "odd": odd | 1, "wide": a * k, "multiple": a * b, "minus": -a}
    wrapped |= {"prime": prime, "before": prime - 2, "low": a % 2**1000}
    plain = {"k": k, "hexes": f"{a:x}", "text": bigmul.to_str(a), "size": bits // 8 + 1}
    plain |= {"data": a.to_bytes(bits // 8 + 1), "index": bits * 10 // 7, "few": 8 + bits // 7}

    def names(module: Any, kind: Any, factorial: Any) -> dict[str, Any]:
        numbers = {name: kind(x) for name, x in wrapped.items()}
        return {"m": module, "Int": kind, "factorial": factorial, **plain, **numbers}

    return names(bigmul, bigmul.Int, bigmul.factorial), names(gmpy2, gmpy2.mpz, gmpy2.fac)


def table(codes: str, *sizes: int) -> list[float]:
    columns, ratios = [operands(bits) for bits in sizes], []
    print(f"\n{'the speed-up over gmpy2, by bits':40}", *(f"{bits:7}" for bits in sizes))
    for code in map(str.strip, codes.split(";")):
        row = [race((code, ours), (code, theirs), 0.001)[1] for ours, theirs in columns]
        print(f"{code if code != RHO else 'rho':40}", *(f"{x:7.2f}" for x in row), flush=True)
        ratios += row
    return ratios


def race_calls() -> None:
    ratios = table(f"{OPERATORS};{FUNCTIONS}", 30, 128, 2048)
    mean, behind = math.exp(sum(map(math.log, ratios)) / len(ratios)), sum(x < 0.85 for x in ratios)
    print(f"The geometric mean is {mean:.2f}, and {behind} of {len(ratios)} are below 0.85.")
    table(LONG, 300_000)
    table(RHO, 64, 128)
