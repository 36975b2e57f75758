"""The product of two decimal files, as one would write it with Python's decimal module."""

import decimal
import pathlib
import sys

decimal.setcontext(decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX))
a, b = (decimal.Decimal(pathlib.Path(name).read_text()) for name in sys.argv[1:])
print(a * b)
