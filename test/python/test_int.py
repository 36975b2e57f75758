"""Int does what int does."""

import copy
import math
import numbers
import operator
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import check, integers, of_bits, small

from bigmul import Int, _core, mul

ARITHMETIC = [
    getattr(operator, name)
    for name in ("add", "sub", "mul", "floordiv", "mod", "and_", "or_", "xor")
]
COMPARISONS = [getattr(operator, name) for name in ("lt", "le", "eq", "ne", "gt", "ge")]
BINARY = [*ARITHMETIC, *COMPARISONS, divmod, operator.truediv]
UNARY = [
    operator.neg,
    operator.pos,
    operator.invert,
    operator.index,
    abs,
    bool,
    int,
    float,
    complex,
    hash,
]
UNARY += [str, repr, hex, bin, round, math.trunc, math.floor, math.ceil]
UNARY += map(operator.methodcaller, ["bit_length", "bit_count", "conjugate", "as_integer_ratio"])
UNARY += map(operator.attrgetter, ["real", "imag", "numerator", "denominator"])
others = (
    st.floats()
    | st.complex_numbers()
    | st.booleans()
    | st.decimals(-99, 99, places=3)
    | st.fractions()
)


@given(integers)
def test_one_operand(a):
    for function in UNARY:
        check(function, a)


@given(integers, integers)
def test_two_operands(a, b):
    for function in BINARY:
        check(function, a, b)
        check(function, a, a)


@pytest.mark.parametrize("may_look_inside", [False, True])
def test_ints_of_every_length_go_there_and_back(may_look_inside):
    _core.look_inside_ints(may_look_inside)
    for bits in [*range(1100), *range(3900, 4300)]:
        for n in (1 << bits, 1 - (1 << bits), (1 << bits) // -7):
            assert f"{Int(n):x}" == f"{Int(0) + n:x}" == f"{n:x}" == f"{int(Int(f'{n:x}', 16)):x}"


@given(integers, st.floats() | st.integers(-1, 1))
def test_comparisons_with_a_float_nearby(a, offset):
    if a.bit_length() < 1024:
        for function in COMPARISONS:
            check(function, a, float(a) + offset)


def test_results_stay_in_limbs():
    for function in [*ARITHMETIC, operator.lshift, operator.rshift, pow]:
        for a, b in [(Int(7), 2), (7, Int(2)), (Int(7), True), (Int(7), numpy.int64(2))]:
            assert type(function(a, b)) is Int


@given(integers, others | st.sampled_from([None, 1j, (), 0.5, math.inf, math.nan]))
def test_other_kinds_of_operand(a, other):
    for function in BINARY:
        check(function, a, other)
        check(function, other, a)


@given(integers, small | st.integers(-1, 500) | st.floats())
def test_shifts_and_powers(a, n):
    for function in (operator.lshift, operator.rshift, round):
        check(function, a, n % 999 - 499 if function is round else n)
    check(pow, a >> max(a.bit_length() - 200, 0), n)


@given(integers, small | of_bits(0, 200), small | of_bits(0, 2000))
def test_modular_powers(a, e, m):
    check(pow, a, e, m)


def test_counts_beyond_a_word():
    for count in (2**100, 2**100 + 1, -(2**100)):
        for a in (0, 1, -1):
            for function in (operator.lshift, operator.rshift, pow):
                check(function, a, count)
    assert round(Int(5), -(2**100)) == 0
    with pytest.raises(MemoryError):
        Int(2) ** 2**100


@given(integers, st.integers(0, 40))
def test_ties_round_to_even(a, places):
    check(round, (2 * a + 1) * 5 * 10**places, -places - 1)
    check(float, (2**53 + 2 * (a % 4) + 1) << places)


@given(integers, st.integers(0, 1200), st.sampled_from(["little", "big", "other"]), st.booleans())
def test_bytes(a, length, order, signed):
    check(lambda x: x.to_bytes(length, order, signed=signed), a)
    for tight in (a.bit_length() // 8, a.bit_length() // 8 + 1):
        check(lambda x, n=tight: x.to_bytes(n, order, signed=signed), a)
    data = a.to_bytes(1200, signed=True)
    assert Int.from_bytes(data[-length:], "little") == int.from_bytes(data[-length:], "little")
    assert Int.from_bytes(data, signed=signed) == int.from_bytes(data, signed=signed)


@pytest.mark.parametrize(
    "arguments",
    [
        (),
        (True,),
        (-2.7,),
        (math.inf,),
        (math.nan,),
        (Decimal("1e30"),),
        (Fraction(7, 2),),
        (None,),
        ("z", 36),
        (5, 10),
        (1, 2, 3),
        (b" 12 ",),
        (numpy.uint64(2**63),),
    ],
)
def test_construction(arguments):
    try:
        expected = int(*arguments)
    except Exception as error:
        with pytest.raises(type(error)):
            Int(*arguments)
    else:
        assert type(Int(*arguments)) is Int and Int(*arguments) == expected


def test_joins_the_language():
    assert isinstance(Int(), numbers.Integral) and Int(3).is_integer() and Int("11", base=2) == 3
    assert Fraction(Int(6), Int(-4)) + Fraction(1, 2) ** Int(2) == Fraction(-5, 4)
    assert {2: "found"}[Int(2)] == "found" and [0, 1, 2][Int(-1)] == 2 and "ab" * Int(2) == "abab"
    assert Int(3) * numpy.timedelta64(2, "s") == numpy.timedelta64(6, "s")
    same = items = [0]
    items *= Int(2)
    assert same == [0, 0] and Int(2**6400).__sizeof__() > 800
    with pytest.raises(AttributeError):
        Int(1).numerator = 2


class Tagged(Int):
    def __new__(cls, value):
        return super().__new__(cls, value)


@given(integers, st.integers(0, pickle.HIGHEST_PROTOCOL))
def test_pickles_and_copies(a, protocol):
    tagged = Tagged(a)
    tagged.tag = "kept"
    for x in (Int(a), tagged):
        for y in (pickle.loads(pickle.dumps(x, protocol)), copy.copy(x), copy.deepcopy(x)):
            assert y == a and type(y) is type(x) and getattr(y, "tag", 0) == getattr(x, "tag", 0)
    assert type(tagged + 1) is type(+tagged) is type(Int(tagged)) is Int


class Length(Int):
    def __new__(cls, value, unit):
        return super().__new__(cls, value * {"m": 1, "km": 1000}[unit])

    def __getnewargs__(self):
        return int(self), "m"


def test_a_subclass_with_other_arguments_is_pickled_as_one_of_int_is():
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(Length(3, "km"), protocol)) == 3000


def test_a_function_is_pickled_by_its_public_name():
    assert pickle.dumps(mul, 0).startswith(b"cbigmul\nmul\n")


def test_stored_pickles_open():
    with Path(__file__).with_name("stored.pickle").open("rb") as file:
        for _protocol in (0, 2, 5):
            numbers = pickle.load(file)
            assert numbers == [0, -1, 2**64, -(3**1000)] and {type(x) for x in numbers} == {Int}
