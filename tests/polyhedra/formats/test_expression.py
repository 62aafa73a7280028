from contextlib import suppress

import pytest
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from certify import InputError
from certify._polyhedra.formats.expression import parse_any_degree, parse_expression


def parse(text):
    return parse_expression(text, 3, 2, "objective")


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        ("x1^2 - 9/10*x1 - x2", "x1^2 - 9/10*x1 - x2"),
        ("-x1**2", "-x1^2"),
        ("(-X_1)\u00b2 \u2212 0.1 x2", "x1^2 - 1/10*x2"),
        ("2(x1 + x2)(x1 - x2)", "2*x1^2 - 2*x2^2"),
        ("1/2x1 - -1e-1", "1/2*x1 + 1/10"),
        ("x2*x1/4/2", "1/8*x1*x2"),
        ("2^3^2 + 2^-1*x3^1", "1/2*x3 + 512"),
        ("1 - 2 - 3", "-4"),
        ("x1 - x1", "0"),
    ],
)
def test_reading(text, normal):
    assert str(parse(text)) == normal


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "column 1: expected a number"),
        ("x1 +", "column 5: .* found the end"),
        ("x4", "there is no 'x4'; the variables are x1 to x3"),
        ("x0", "there is no 'x0'"),
        ("x1^3", "degree"),
        ("x1*x2*x3", "degree must be at most 2"),
        ("x1^(1/2)", "whole number"),
        ("1/x1", "only divide by a number"),
        ("1/(1 - 1)", "other than zero"),
        ("0^-1", "other than zero"),
        ("(x1", "closing parenthesis"),
        ("1 2", "column 3: expected an operator"),
        ("__import__('os').getcwd()", "column 1: .*__import__"),
        ("9^9^9^9", "past the limit"),
        ("1e999999999", "exponent"),
        ("(10^10000)*(10^10000)*(10^10000)", "past the limit"),
        ("(" * 5000 + "1" + ")" * 5000, "nested past the limit"),
        ("2^" * 5000 + "1", "nested past the limit"),
        ("1" * 2_000_000, "past the limit of 1000000 characters"),
    ],
    ids=range(19),
)
def test_refusal(text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@settings(max_examples=1000)
@given(
    st.lists(
        st.sampled_from([*"+-*/^()0129. e", "x1", "x2", "x", "**", "\u00b2", "\u0663", "\x00"]),
        max_size=12,
    )
)
def test_fuzzed_text_is_refused_or_prints_back_to_itself(pieces):
    value = None
    with suppress(InputError):
        value = parse("".join(pieces))
    assert value is None or len(str(value)) > 10_000 or parse(str(value)) == value


def test_a_product_with_too_many_terms_is_refused_before_it_is_multiplied_out():
    total = "+".join(f"x{j}" for j in range(1, 1501))
    with pytest.raises(InputError, match="multiplied out, it is past the limit"):
        parse_expression(f"({total})^2", 1500, 2, "objective")


@pytest.mark.parametrize(
    "text", ["x1^3 - x2", "-(x1 + 2*x2)^5/3 + x1*x2*x1 + 1", "(x1^2*x2 - 1)^2*x2*(x1^3)^3"]
)
def test_a_degree_above_two_gives_a_circuit(text):
    x1, x2 = fmpq(2, 3), fmpq(-5)
    expected = eval(text.replace("^", "**"), {"x1": x1, "x2": x2})
    assert parse_any_degree(text, 2, "f")((x1, x2)) == expected


def test_the_limits_of_a_circuit():
    assert parse_any_degree("(x1 - 1)^2", 1, "f") == parse_expression("(x1 - 1)^2", 1, 2, "f")
    for text in ("x1^1001", "(x1^11)^100", "x1^-3", "1/x1^3"):
        with pytest.raises(InputError, match=r"at most 1000|divide by a number"):
            parse_any_degree(text, 1, "f")
