"""Putting the GMP of other packages on bigmul's engines, through libbigmul-gmp."""

import os
import sys
import warnings
from collections.abc import Callable

_set_threads: Callable[[int], object] | None = None  # the library's, once it is loaded
_threads = 0


def _is_loaded(name: str) -> bool:
    import ctypes  # noqa: PLC0415 (most programs never need it)

    try:
        ctypes.CDLL(name, os.RTLD_NOLOAD)
    except OSError:
        return False
    return True


def _load() -> Callable[[int], object]:
    """GMP binds its calls when it is loaded. A wheel has a GMP of its own, beside it."""
    import ctypes  # noqa: PLC0415
    from pathlib import Path  # noqa: PLC0415

    library = Path(__file__).with_name("libbigmul-gmp.so.1")
    if not library.exists():
        raise OSError("this system cannot replace one library's functions with another's")
    process = ctypes.CDLL(None)
    if not hasattr(process, "bigmul_gmp_set_threads"):
        if imported := [name for name in ("gmpy2", "flint") if name in sys.modules]:
            raise OSError(f"it must be called before {imported[0]} is imported, by any package")
        has_wheel = any(any(Path(folder).glob("*.libs/libgmp*")) for folder in sys.path)
        if hasattr(process, "__gmpn_mul") or (_is_loaded("libgmp.so.10") and not has_wheel):
            raise OSError("another package has already loaded GMP")
        ctypes.CDLL(str(library), os.RTLD_GLOBAL)
    return ctypes.CFUNCTYPE(None, ctypes.c_size_t)(("bigmul_gmp_set_threads", process))


def speed_up_gmp() -> bool:
    """Makes gmpy2 and python-flint run their long operations on bigmul, and so mpmath and SymPy.

    Call it before any of those is imported. If that is too late, or the system cannot do it, it
    warns and returns False. It is not for secrets, as running times depend on the operands.
    """
    global _set_threads
    try:
        _set_threads = _set_threads or _load()
    except (ImportError, OSError) as cause:
        warnings.warn(f"speed_up_gmp() has no effect: {cause}", RuntimeWarning, stacklevel=2)
        return False
    _set_threads(_threads)
    return True


def set_threads(count: int) -> None:
    global _threads
    _threads = count
    if _set_threads:
        _set_threads(count)
