"""Tests of the functions and the forms."""

import doctest
import importlib
import math
import pickle
import pkgutil
import random
import re
import sys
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
        (lambda: chisum.class_number(None), "not a number"),
        (lambda: chisum.class_number("-23\n-47"), "-23 -47"),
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


def test_classno_warns_of_positive_numbers_and_takes_none():
    with pytest.warns(chisum.TableWarning, match="positive"):
        assert chisum.classno([8, 40, 136]).d.tolist() == [-8, -40, -136]
    assert chisum.classno([], groups=True).to_dict() == {"d": {}, "h": {}, "invariants": {}}


@pytest.mark.parametrize("stream", [None, object()])
def test_any_standard_error_will_do(stream, table, monkeypatch):
    monkeypatch.setattr(sys, "stderr", stream)
    assert chisum.class_number([-23]).tolist() == [3]
    assert chisum.tabulate(100, out=table, dry_run=True).path == table.path
