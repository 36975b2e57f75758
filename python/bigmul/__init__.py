"""Huge integers, exactly and fast.

The functions take int or Int. A result is an Int if an argument is, and otherwise an int.
Long calls release the GIL, and Ctrl-C stops them.
"""

from . import _core, _methods
from ._core import (
    Int,
    bit_scan0,
    bit_scan1,
    bit_test,
    comb,
    divexact,
    divmod,
    factorial,
    fib,
    from_str,
    gcd,
    gcdext,
    invert,
    iroot,
    iroot_rem,
    is_power,
    is_prime,
    is_square,
    isqrt,
    isqrt_rem,
    iterate_square,
    jacobi,
    kronecker,
    lcm,
    lucas,
    mul,
    next_prime,
    pow,
    prev_prime,
    primorial,
    remove,
    to_str,
)
from ._functions import convolve, prod, set_threads, sum_series
from ._gmp import speed_up_gmp

__version__ = _core.version
__all__ = [
    "Int",
    "bit_scan0",
    "bit_scan1",
    "bit_test",
    "comb",
    "convolve",
    "divexact",
    "divmod",
    "factorial",
    "fib",
    "from_str",
    "gcd",
    "gcdext",
    "invert",
    "iroot",
    "iroot_rem",
    "is_power",
    "is_prime",
    "is_square",
    "isqrt",
    "isqrt_rem",
    "iterate_square",
    "jacobi",
    "kronecker",
    "lcm",
    "lucas",
    "mul",
    "next_prime",
    "pow",
    "prev_prime",
    "primorial",
    "prod",
    "remove",
    "set_threads",
    "speed_up_gmp",
    "sum_series",
    "to_str",
]

_methods.complete_int()

# So that the pickle of a function names no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
