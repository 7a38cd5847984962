import math
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grading.errors import InputError
from grading.expression.dimensions import kind_of
from grading.expression.evaluate import evaluate
from grading.expression.nodes import Column
from grading.expression.parser import Scope, parse
from grading.units import unit

SCOPE = Scope(
    {
        "t": {
            "x": Column((1.0, 2.0, 4.0), name="x"),
            "y": Column((10.0, 20.0, 0.0), name="y"),
            "w": Column(("a", "b", "c"), name="w"),
        }
    }
)


def value(text, **names):
    return evaluate(parse(text, SCOPE), {name: np.array([float(v)]) for name, v in names.items()})[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("8 / 4 / 2", 1),
        ("7 - 2 - 1", 4),
        ("2 ** 3", 8),
        ("30 mm + 2 cm", 0.05),
        ("9.81 [m/s^2] * 2 kg", 19.62),
        ("sin(30 deg)", 0.5),
        ("sin(30°)", 0.5),
        ("50 %", 0.5),
        ("60 rpm", 2 * math.pi),
        ("-5 degC", 268.15),
        ("max(1, 5, 3)", 5),
        ("1 if 2 > 3 else 2 if 3 > 2 else 3", 2),
        ("30 mm <= 300 mm - 270 mm <= 30 mm", 1),
        ("not 1 > 2 and 2 > 1", 1),
        ("ceil(0.1 * 3 / 0.1)", 3),
        ("round(2.5)", 3),
        ("round_up(62 mm, 5 mm)", 0.065),
        ("round_up(65 mm, 5 mm)", 0.065),
        ("round_up(2.1, t.x)", 4),
        ("round_down(3.9, t.x)", 2),
        ("round_up(21 mm, [20 mm, 25 mm])", 0.025),
        ("round(2.9, t.x)", 2),
        ("interpolate(3, t.x, t.y)", 10),
        ("lookup('b', t.w, t.y)", 20),
        ("root(x^2 == 2, x, 0, 5)", math.sqrt(2)),
        ("root(cos(x) = x, x, 0, 1)", 0.7390851332151607),
    ],
)
def test_an_expression_has_its_textbook_value(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        "1 / 0",
        "1 / (1 / 0)",
        "sqrt(-1)",
        "interpolate(5, t.x, t.y)",
        "lookup(3, t.x, t.y)",
        "round_up(5, t.x)",
        "root(x^2 == -1, x, 0, 5)",
        "root(1 / x == 0, x, -1, 2)",
        "1 if sqrt(-1) > 0 else 2",
        "9^9^9^9",
        "min(1, ln(-1))",
    ],
)
def test_what_has_no_value_is_never_a_number(text):
    assert math.isnan(value(text))


def test_names_that_look_like_units_or_keywords_are_the_teachers():
    assert value("m * N + E - e * lambda + 2 m", m=2, N=3, E=4, e=1, **{"lambda": 5}) == 7


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("2 pi", "2 \\* pi"),
        ("30 mm^2", r"\[mm\^2\]"),
        ("a b", "missing"),
        ("(1 + 2", "'\\)'"),
        ("sqr(2)", "sqrt"),
        ("log(2)", "log10"),
        ("__import__('os').system('x')", "no function"),
        ("t.z", "no column"),
        ("(" * 99 + "1" + ")" * 99, "deep"),
        ("+".join("1" * 99), "deep"),
        ("1" * 3000, "characters"),
        ("1e999", "too large"),
    ],
)
def test_a_broken_expression_says_how_to_mend_it(text, said):
    with pytest.raises(InputError, match=said):
        parse(text, SCOPE)


KINDS = {name: unit(text).dimension for name, text in {"F": "kN", "r": "mm", "n": "rpm", "T": "degC", "k": ""}.items()}


@pytest.mark.parametrize(
    ("text", "expected"),
    [("F * r * n", "kW"), ("sqrt(r^2)", "m"), ("(r^3)^(1/3)", "m"), ("max(F, 0)", "N"), ("T - T", "K")],
)
def test_dimensions_are_carried_through(text, expected):
    assert kind_of(parse(text), KINDS) == unit(expected).dimension


@pytest.mark.parametrize(
    "text",
    ["F + r", "F > 3", "sin(r)", "r^k", "2 * T", "T + T", "F if r else F", "ceil(r)", "r^2000", "F if k > 1 else r"],
)
def test_a_unit_slip_is_refused(text):
    with pytest.raises(InputError):
        kind_of(parse(text), KINDS)


PIECES = [
    *"()[],+-*/^<>=.'0123456789",
    " if ",
    " else ",
    " and ",
    "not ",
    " mm",
    "F",
    "r",
    "k",
    "T",
    "t.x",
    "t.w",
    "sqrt(",
    "root(",
    "round(",
    "lookup(",
    "interpolate(",
    "min(",
    "1e300",
    "'a'",
    "true",
    " == ",
]
LEAVES = st.sampled_from(["F", "r", "k", "T", "0", "2", "1e300", "3 mm", "t.x", "t.w", "'a'", "true", "[1, 2]"])
TREES = st.recursive(
    LEAVES,
    lambda inner: st.builds(
        str.format,
        st.sampled_from(
            [
                "({} + {})",
                "({} * {})",
                "({} / {})",
                "({})^({})",
                "({} < {})",
                "({} == {})",
                "({} if {} else {})",
                "sqrt({})",
                "min({}, {})",
                "round_up({}, {})",
                "round({}, {})",
                "lookup({}, {}, {})",
                "interpolate({}, {}, {})",
                "root({} == x, x, {}, {})",
                "(not {})",
                "-{}",
                "({} and {})",
                "atan2({}, {})",
            ]
        ),
        inner,
        inner,
        inner,
    ),
    max_leaves=8,
)


@given(st.one_of(st.text(max_size=30), st.lists(st.sampled_from(PIECES), max_size=15).map("".join), TREES, TREES))
def test_any_text_is_refused_or_has_one_value_a_student(text):
    with suppress(InputError):
        kind_of(tree := parse(text, SCOPE), KINDS)
        assert evaluate(tree, {name: np.array([1.0, 2.0, 3.0]) for name in KINDS}, 3).shape == (3,)


@given(st.floats(0.01, 100), st.floats(1, 5))
def test_a_root_is_found_to_full_precision(target, power):
    assert value("root(x^p == y, x, 0, 200)", y=target, p=power) == pytest.approx(target ** (1 / power), rel=1e-10)
