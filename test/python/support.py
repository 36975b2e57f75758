"""Operands, and the comparison with Python's own result."""

import random

from hypothesis import strategies as st

from bigmul import Int

signs = st.sampled_from([1, -1])
edges = st.builds(
    lambda sign, bits, offset: sign * ((1 << bits) + offset),
    signs,
    st.sampled_from([0, 30, 53, 54, 61, 63, 64, 128, 1023, 1024, 1075]),
    st.integers(-2, 2),
)


def of_bits(least, most):
    return st.builds(
        lambda sign, bits, seed: sign * random.Random(seed).getrandbits(bits),
        signs,
        st.integers(least, most),
        st.integers(0, 2**32),
    )


small = st.integers(-70, 70)
integers = small | st.integers() | edges | of_bits(0, 9000)


def plain(x):
    if isinstance(x, tuple | list):
        return [plain(item) for item in x]
    return int(x) if isinstance(x, Int) else x


def outcome(function, *arguments):
    """The repr tells types and signs of zero apart, and makes a NaN equal to itself."""
    try:
        return repr(plain(function(*arguments)))
    except (ArithmeticError, ValueError, TypeError) as error:
        return type(error)


def mixtures(*arguments):
    """The arguments with each choice of at least one int as an Int."""
    places = [i for i, x in enumerate(arguments) if type(x) is int]
    for choice in range(1, 2 ** len(places)):
        chosen = [place for k, place in enumerate(places) if choice >> k & 1]
        yield [Int(x) if i in chosen else x for i, x in enumerate(arguments)]


def check(function, *arguments):
    expected = outcome(function, *arguments)
    for mixed in mixtures(*arguments):
        assert outcome(function, *mixed) == expected
