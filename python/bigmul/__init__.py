"""Huge integers, exactly and fast.

The functions take int or Int. A result is an Int if an argument is, and otherwise an int.
Long calls release the GIL, and Ctrl-C stops them.
"""

from . import _core, _methods
from ._core import Int
from ._functions import (
    comb,
    convolve,
    divmod,
    factorial,
    fib,
    from_str,
    gcd,
    gcdext,
    iroot,
    is_prime,
    isqrt,
    mul,
    pow,
    prod,
    set_threads,
    to_str,
)

__version__ = _core.version
__all__ = [
    "Int",
    "comb",
    "convolve",
    "divmod",
    "factorial",
    "fib",
    "from_str",
    "gcd",
    "gcdext",
    "iroot",
    "is_prime",
    "isqrt",
    "mul",
    "pow",
    "prod",
    "set_threads",
    "to_str",
]

_methods.complete_int()

# So that the pickle of a function names no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
