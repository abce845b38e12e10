"""Tests of the functions and the forms."""

import doctest
import importlib
import math
import pickle
import pkgutil
import random
import re
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import chisum
import numpy
import pandas
import pytest

ROOT = Path(__file__).parents[3]


def reduced_forms(d):
    """Lists the reduced primitive forms by their definition."""
    return [
        (a, b, c)
        for a in range(1, math.isqrt(-d // 3) + 1)
        for b in range(1 - a, a + 1)
        for c, rest in [divmod(b * b - d, 4 * a)]
        if rest == 0 and (a, -b) <= (c, b) and math.gcd(a, b, c) == 1
    ]


def test_the_examples_of_the_docstrings_hold():
    names = [f"chisum.{module.name}" for module in pkgutil.iter_modules(chisum.__path__)]
    results = [
        doctest.testmod(importlib.import_module(name), extraglobs=vars(chisum))
        for name in ["chisum", *names]
    ]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 20


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_the_examples_of_the_manual_hold(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = re.sub("(?m)^```$", "", (ROOT / page).read_text(encoding="utf-8"))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    )
    assert result.failed == 0 and result.attempted > 3


def test_forms_and_class_numbers_are_those_of_the_definition():
    ds = [d for d in range(-3, -700, -1) if d % 4 < 2]
    expected = list(map(reduced_forms, ds))
    assert [list(map(tuple, chisum.forms(d))) for d in ds] == expected
    assert chisum.order_class_number(ds).tolist() == list(map(len, expected))
    assert list(map(math.prod, chisum.order_class_group(ds))) == list(map(len, expected))


def test_a_prime_form_takes_its_prime_as_a_value():
    primes = [p for p in range(2, 200) if all(p % q for q in range(2, p))]
    for d in (-104, -108, -23, -300):
        values = {
            form: {form(x, y) for x in range(-20, 21) for y in range(21)}
            for form in chisum.forms(d)
        }
        for p, form in zip(primes, chisum.prime_form(d, primes), strict=True):
            expected = {one for one in values if p in values[one]}
            assert expected == (set() if form is None else {form, form.inverse()}), (d, p)


@pytest.mark.parametrize("d", [-3299, -7392, -(10**12) - 39, -(10**24) - 7])
def test_forms_are_a_group(d):
    chance = random.Random(d)
    factors, generators = chisum.order_class_group(d), chisum.class_group_generators(d)
    assert tuple(form.order() for form in generators) == factors
    f, g = generators[0], generators[-1]
    for _ in range(20):
        i, j = (chance.randrange(-(10**40), 10**40) for _ in range(2))
        assert f**i * (f**j * g) == f ** ((i + j) % factors[0]) * g
        assert (f**i).discriminant == d


def test_a_form_is_a_value():
    form = chisum.Form(numpy.int64(13), 0, 2)
    assert pickle.loads(pickle.dumps(form)) == form and {form: 1}[chisum.Form(2, 4, 15)] == 1
    with pytest.raises(AttributeError):
        form.a = 3


def test_arrays_keep_their_shapes_and_single_values_are_plain():
    assert type(chisum.class_number(numpy.int32(-23))) is int
    assert chisum.is_prime(numpy.uint64(2**61 - 1)) is True
    assert chisum.kronecker([[-3], [-4]], range(4)).tolist() == [[0, 1, -1, 0], [0, 1, 0, -1]]
    assert chisum.class_number(pandas.Series([-23, -47], index=[7, 3])).tolist() == [3, 5]
    assert chisum.class_group(d for d in (-3, -84)).tolist() == [(), (2, 2)]
    assert chisum.p_rank(chisum.class_group([-3, -84, -3299]), 2).tolist() == [0, 2, 0]
    assert chisum.multiplicative_order(10, [7, 5]).tolist() == [6, None]
    assert chisum.class_number([]).dtype == "int64"


class Foreign:
    """Like an integer of PARI, this can be iterated over as well."""

    def __index__(self):
        return -23

    def __iter__(self):
        raise TypeError("This is no vector.")


class Quotient:
    """Like 23/4 in PARI, this gives its two parts when it is iterated over."""

    def __iter__(self):
        return iter([23, 4])


def test_an_integer_is_anything_with_an_index(table):
    assert chisum.class_number(Foreign()) == chisum.classno(Foreign()).h.item() == 3
    assert chisum.classno([Foreign(), numpy.int8(-47)]).h.tolist() == [3, 5]
    query = "SELECT h FROM fields WHERE d IN (?, ?) ORDER BY h"
    assert table.sql(query, [Foreign(), numpy.int64(-47)]).h.tolist() == [3, 5]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: chisum.class_number(23), "23"),
        (lambda: chisum.class_number([-23, -12]), "not fundamental"),
        (lambda: chisum.class_number(-23.5), "whole"),
        (lambda: chisum.is_prime(float(2**61 - 1)), "whole"),
        (lambda: chisum.is_prime(numpy.array([2**31 - 1], dtype="float32")), "whole"),
        (lambda: chisum.class_number(pandas.Series([-123456791], dtype="float32")), "whole"),
        (lambda: chisum.class_number(pandas.Series([-123456791], dtype="Float32")), "whole"),
        (lambda: chisum.classno(pandas.Series([-123456791], dtype="float32")), "whole"),
        (lambda: chisum.classno(numpy.float32(-123456791)), "whole"),
        (lambda: chisum.hurwitz12(Quotient()), "not a number"),
        (lambda: chisum.is_prime(pandas.DataFrame({7: [8]})), "not a number"),
        (lambda: chisum.is_prime(b"7"), "not a number"),
        (lambda: chisum.p_rank([0, -3], 3), "finite group"),
        (lambda: chisum.is_prime([[2, 3], [5]]), "differ in their lengths"),
        (lambda: chisum.class_number(None), "not a number"),
        (lambda: chisum.class_number("-23\n-47"), "-23.-47"),
        (lambda: chisum.class_number(-(10**40) - 3), "10\\^36"),
        (lambda: chisum.prime_form(-104, 33), "prime"),
        (lambda: chisum.Form(2, 2, 2), "primitive"),
        (lambda: chisum.Form(1, 3, 1), "definite"),
        (lambda: chisum.Form(1, 0, 1) * chisum.Form(1, 1, 1), "discriminant"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_classno_takes_positive_numbers_only_where_they_cannot_be_of_real_fields():
    with pytest.raises(ValueError, match="real field.*absolute=True"):
        chisum.classno([8, 40, 136])
    assert chisum.classno([8, 40, 136], absolute=True).d.tolist() == [-8, -40, -136]
    with pytest.warns(chisum.TableWarning, match="positive"):
        assert chisum.classno([136, 23]).d.tolist() == [-136, -23]
    assert chisum.classno([], groups=True).to_dict() == {"d": {}, "h": {}, "invariants": {}}


def test_every_call_reads_an_integer_in_the_same_way():
    """The values are from PARI/GP 2.15.2."""
    for d in ("-1,000,003", "-10^6-3", -1000003.0, Decimal(-1000003), Fraction(-2000006, 2)):
        assert chisum.class_number(d) == chisum.class_number([d])[0] == 105
        assert chisum.classno(d).h.item() == len(chisum.forms(d)) == 105
    assert chisum.Form("2", 0.0, "13")("3", 1) == 31
    assert chisum.abelian_group(["1,024"]) == (1024,)
    assert chisum.class_number(pandas.Series([-23, -47], dtype="float32")).tolist() == [3, 5]
    assert chisum.kronecker([-(10**30) - 57, -3], 2).tolist() == [1, -1]
    assert chisum.hurwitz12(10**18 + 3) == 12 * 102_764_373
    assert chisum.hurwitz12([0, 3, 4, 5, 27, 36, 10**22]).tolist() == [
        -1,
        4,
        6,
        0,
        16,
        30,
        599707031250,
    ]
    assert chisum.p_rank(chisum.class_group([]), 2).shape == (0,) and chisum.p_rank((), 2) == 0


def test_a_masked_array_gives_a_masked_result():
    ds = numpy.ma.masked_array([-23, -12, -47], [False, True, False])
    assert chisum.class_number(ds).tolist() == [3, None, 5]
    assert chisum.p_rank(chisum.class_group(ds), [[3], [5]]).tolist() == [
        [1, None, 0],
        [0, None, 1],
    ]
    assert chisum.classno(ds).h.tolist() == [3, 5]


def test_a_form_that_was_given_unreduced_cannot_be_called():
    for form in (chisum.Form(13, 0, 2), pickle.loads(pickle.dumps(chisum.Form(13, 0, 2)))):
        with pytest.raises(ValueError, match=r"call Form\(2, 0, 13\)"):
            form(1, 0)
    assert chisum.Form(2, 0, 13)(1, 0) == 2


@pytest.mark.parametrize("stream", [None, object()])
def test_any_standard_error_will_do(stream, table, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream)
    assert chisum.class_number([-23]).tolist() == [3]
    assert chisum.tabulate(100, out=table, dry_run=True).path == table.path


def test_partial_sums_are_the_running_totals_of_the_symbols():
    for d in (-100003, 100049):
        ns = numpy.arange(1, abs(d) + 1)
        totals = numpy.append(0, numpy.cumsum(chisum.kronecker(d, ns)))
        path = chisum.character_path(d, abs(d))
        assert path.dtype == "int64" and path.flags.writeable and numpy.array_equal(path, totals)
        xs = numpy.array([[7, 99_999], [0, 50_000]])
        assert numpy.array_equal(chisum.partial_sum(d, xs), totals[xs])
        assert chisum.partial_sum(d, 10**30 * abs(d) + 5000) == totals[5000]
        assert chisum.partial_sum_max(d) == totals[: abs(d) // 2 + 1].max()
        assert chisum.partial_sum_min(d) == totals[: abs(d) // 2 + 1].min()
    assert chisum.partial_sum([-7, 5], [2, 1]).tolist() == [2, 1]
    with pytest.raises(ValueError, match="x ≥ 0, not -2"):
        chisum.partial_sum(-7, [1, -2, 3])
    assert [path.tolist() for path in chisum.character_path([-3, 5], 3)] == [
        [0, 1, 0, 0],
        [0, 1, -1, 0],
    ]


def test_forms_may_be_large_and_can_be_divided_and_compared():
    f = chisum.Form(2, 1, 2**125)
    assert f**2 == chisum.Form(4, 1, 2**124) and f**2 / f == f
    assert f <= f <= f**2 and not f >= f**2
    assert chisum.prime_form(1 - 2**8191, 2) == chisum.Form(2, 1, 2**8188)
    with pytest.raises(ValueError, match=r"at most 10\^36"):
        f.log()


def test_a_family_of_fields_is_one_query(table):
    query = (ROOT / "jobs/sql/polynomial_family.sql").read_text(encoding="utf-8")
    assert len(table.sql(query)) == 59
    row = table.sql(
        "SELECT exact_power(-10, 37), try_exact_power(10, 38), representations(1, 0, 5, 5),"
        " genus_characters(-32), character_path(5, 5)"
    ).iloc[0]
    assert row.iloc[0] == -(10**37) and row.isna().iloc[1]
    assert tuple(row.iloc[2:]) == (((0, -1), (0, 1)), (-4, 8), (0, 1, 0, -1, 0, 0))
