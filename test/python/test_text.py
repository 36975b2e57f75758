"""Text of any length, with int's syntax."""

import sys

from hypothesis import given, settings
from hypothesis import strategies as st
from support import check, integers, of_bits, outcome

import bigmul
from bigmul import Int


def one_after_another(*choices):
    return st.tuples(*map(st.sampled_from, choices)).map("".join)


specs = one_after_another(
    ["", "", "", "<", ">", "^", "=", "0=", "*=", "0>", "\u00e9^", "\n<", ",="],
    ["", "", "+", "-", " "],
    ["", "", "#"],
    ["", "0"],
    ["", "5", "1000", "1001", "1002", "1003"],
    ["", "", ",", "_"],
    ["", "", "", "d", "d", "d", "n", "x", "X", "b", "o", "e", "c", ".2d", "s"],
)


@settings(max_examples=3000)
@given(integers | of_bits(2000, 2600), specs)
def test_formats(a, spec):
    check(format, a, spec)


texts = one_after_another(
    ["", "", "", " \n", "\u2003", "\x1c"],
    ["", "", "-", "+", "- ", "--"],
    ["", "", "", "0x", "0B", "0o", "0", "_"],
    ["", "1", "10" * 400, "0" * 800, "1_0" * 300, "\u0661\u0660" * 400, "9" * 700, "zZ" * 400],
    ["", "", "", "_1", "__1", "_", " 1", "a", ".0", "\0", "\u00b2"],
    ["", "", "\r\n", "\u00a0"],
)


@settings(max_examples=3000)
@given(texts, st.sampled_from([10, 10, 10, 0, 0, 2, 3, 16, 36, 1, 37]))
def test_parsing(text, base):
    for given_text in (text, text.encode()):
        expected = outcome(int, given_text, base)
        assert outcome(bigmul.from_str, given_text, base) == expected
        assert outcome(Int, given_text, base) == expected


@given(integers, st.integers(2, 36))
def test_every_base(a, base):
    text = bigmul.to_str(a, base)
    assert int(text, base) == a and text == text.lower() and (text[0] != "0" or text == "0")


def test_python_s_limit_on_digits_does_not_apply():
    text = "9" * 100_000
    sys.set_int_max_str_digits(640)
    try:
        x = Int(text)
        assert x + 1 == 10**100_000 == bigmul.from_str(text) + 1
        assert str(x) == f"{x:d}" == f"{x:,}".replace(",", "") == bigmul.to_str(int(x)) == text
    finally:
        sys.set_int_max_str_digits(0)
