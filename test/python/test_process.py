"""Signals, threads, fork and memory. No test depends on how long anything takes."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest
from test_int import BINARY, UNARY, Tagged

import bigmul
from bigmul import Int

# Each of these would take years.
ENDLESS = [
    lambda: bigmul.is_prime(Int(2) ** 82_589_933 - 1),
    lambda: pow(Int(3), Int(5) ** 10**7, Int(7) ** 10**6),
]


def interrupt(call):
    """The first signals multiply within the call, and the third stops it."""
    squares = []

    def handler(*_):
        squares.append(Int(3**99_999) ** 2 == 9**99_999)
        if len(squares) == 3:
            raise KeyboardInterrupt
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)

    signal.signal(signal.SIGVTALRM, handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    with pytest.raises(KeyboardInterrupt):
        call()
    return squares == [True] * 3


@pytest.mark.parametrize("call", ENDLESS)
def test_a_signal_stops_a_long_call(call):
    assert interrupt(call)


def run(script):
    return subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=600, check=True
    ).stdout


@pytest.mark.parametrize(
    "start",
    [
        "threading.main_thread = lambda: threading.Thread()",  # gevent too makes its ident wrong
        "t = threading.Thread(target=__import__, args=['bigmul']); t.start(); t.join()",
    ],
)
def test_the_main_thread_is_found(start):
    assert (
        run(f"""if True:
        import signal, threading
        {start}
        import bigmul
        signal.signal(signal.SIGVTALRM, signal.default_int_handler)
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
            bigmul.is_prime(bigmul.Int(2) ** 82_589_933 - 1)
        except KeyboardInterrupt: print("stopped")""")
        == "stopped\n"
    )


def test_other_threads_run_during_a_long_call_and_the_process_can_end():
    assert (
        run("""if True:
        import threading, time, bigmul
        bigmul.set_threads(2)
        threading.Thread(target=bigmul.is_prime, args=[2**82_589_933 - 1], daemon=True).start()
        while time.process_time() < 1: time.sleep(0.01)
        print(bigmul.mul(6, 7))""")
        == "42\n"
    )


def test_many_threads_share_operands():
    x = Int(3) ** 200_000
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(lambda k: (x * (x + k)) // x - x, range(200))) == list(range(200))


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_child_of_any_thread_can_call_and_be_stopped():
    statuses = []

    def fork():
        if (child := os.fork()) == 0:
            try:
                os._exit(0 if interrupt(ENDLESS[1]) else 1)
            finally:
                os._exit(2)
        statuses.append(os.waitpid(child, 0)[1])

    thread = threading.Thread(target=fork)
    thread.start()
    while thread.is_alive():
        bigmul.factorial(Int(100_000))
    assert statuses == [0]


def test_no_memory_is_an_exception():
    assert (
        run("""if True:
        import resource, bigmul
        x = (bigmul.Int(1) << 2**30) - 1
        resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))
        for call in (lambda: x * x, lambda: str(x), lambda: bigmul.convolve([x] * 9, [x])):
            try: call()
            except MemoryError: print("refused", end=" ")
        print(x.bit_count() == 2**30)""")
        == "refused refused refused True\n"
    )


def use_everything(operands):
    binary = [*BINARY, bigmul.mul, bigmul.gcdext, bigmul.gcd, lambda a, b: pow(a, -3, b)]
    binary += [lambda a, b, m=m: bigmul.convolve([a, b], [b], m) for m in (None, 7)]
    binary += [lambda a, b: bigmul.prod([a, b]), lambda a, b: (a >> b, a << 9, a**2)]
    binary += [bigmul.lcm, bigmul.invert, bigmul.jacobi, bigmul.remove, bigmul.iroot_rem]
    binary += [bigmul.bit_scan1, bigmul.divmod, lambda a, b: bigmul.sum_series([a], [1], [b], 0, 2)]
    binary += [lambda a, b: a.to_bytes(40, signed=b), lambda a, b: bigmul.gcd(a, b, a)]
    unary = [
        *UNARY,
        bigmul.isqrt_rem,
        bigmul.from_str,
        lambda a: round(a, -1),
        Int,
        Tagged,
        bigmul.is_prime,
        bigmul.isqrt,
        lambda a: bigmul.iroot(a, 3),
    ]
    unary += [lambda a: bigmul.comb(a, 2), lambda a: bigmul.fib(a % 9), lambda a: Int(f"{a:700}")]
    for a in operands:
        for function, arguments in [(f, (a,)) for f in unary] + [
            (f, (a, b)) for f in binary for b in operands
        ]:
            with contextlib.suppress(ArithmeticError, AttributeError, ValueError, TypeError):
                function(*arguments)


def test_no_reference_leaks():
    operands = [Int(0), Int(7**40), Tagged(-(7**90)), -(3**50), 1.5, Fraction(1, 3), object()]
    watched = [*operands, Int, Tagged, NotImplemented, True, False]

    def counts():
        getattr(sys, "_clear_internal_caches", sys._clear_type_cache)()  # they hold names
        return [sys.getallocatedblocks(), *map(sys.getrefcount, watched)]

    use_everything(operands)
    before = counts()
    for _ in range(300):
        use_everything(operands)
    assert all(abs(now - then) < 150 for now, then in zip(counts(), before, strict=True))
