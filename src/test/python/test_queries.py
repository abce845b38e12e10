"""Tests that a query in DuckDB is right or refused, and that its values stay exact."""

import re
from decimal import Decimal
from pathlib import Path

import chisum
import numpy
import pandas
import pytest

RESOURCES = Path(__file__).parents[1] / "resources"
LINES = (RESOURCES / "queries.tsv").read_text(encoding="utf-8").splitlines()
CELLS = [re.sub(r"\{(.*?)}", r"[\1]", line).split("\t") for line in LINES]
LARGE = -(10**20) - 39


@pytest.fixture(scope="module")
def small():
    return chisum.open(RESOURCES / "format-2-by-1.4")


@pytest.mark.parametrize(("query", "outcome"), [c[1:] for c in CELLS if c[0] in ("both", "duckdb")])
def test_the_list_of_queries_that_spark_gets_too(small, query, outcome):
    if outcome.startswith("="):
        assert small.sql(query).to_numpy().tolist() == [[int(outcome[2:])]]
    else:
        with pytest.raises(ValueError, match=re.escape(outcome[2:])):
            small.sql(query)


@pytest.mark.parametrize(
    ("query", "parameters", "message"),
    [
        ("FROM fields WHERE n < ?", [500], "has only"),
        ("FROM fields WHERE h = $h AND d > -$Top", {"h": 1, "Top": 1e3}, "has only"),
        ("FROM fields WHERE d % $2 = $1", [5, 8], "pmod"),
        ("FROM groups WHERE invariants = ?", [(2, 4)], "abelian_group"),
        ("FROM query_table(?) WHERE n < 500", ["groups"], "has only"),
        ("SELECT class_number(?)", [numpy.float32(-123456791)], "no exact whole"),
        ("SELECT ?", [10**40], "38 digits"),
        ("SELECT is_prime(16777259::FLOAT)", None, "no exact whole"),
        ('SELECT "1" FROM (PIVOT fields ON chi2 USING sum(h))', None, "CREATE TABLE"),
    ],
)
def test_parameters_are_seen_through(small, query, parameters, message):
    with pytest.raises(ValueError, match=message):
        small.sql(query, parameters)


def test_the_signs_of_a_frame_are_those_of_its_values(small):
    mine = {"mine": pandas.DataFrame({"d": [5, 8], "disc": [-7, -8]})}
    assert len(small.sql("FROM mine WHERE d % 4 = 1", frames=mine)) == 1
    with pytest.raises(ValueError, match=r"pmod\(disc, 8\)"):
        small.sql("FROM mine WHERE disc % 8 = 1", frames=mine)


def test_groups_are_tuples_unless_arrays_are_asked_for(small):
    query = "SELECT invariants FROM groups WHERE h = 4"
    assert set(small.sql(query).invariants.value_counts().index) == {(4,), (2, 2)}
    for text in (query, "SELECT invariants, sum(h) FROM groups GROUP BY 1"):
        assert isinstance(small.sql(text, tuples=False).invariants[0], numpy.ndarray)
    assert chisum.classno([-3299], groups=True).invariants[0] == (9, 3)
    assert chisum.classno([-3299], groups=True, tuples=False).invariants[0] == [9, 3]


@pytest.mark.parametrize(
    "query",
    [
        "PIVOT (VALUES (1, 9007199254740993), (1, 2)) t(k, v) ON k USING sum(v)",
        "PREPARE p AS SELECT sum(?::BIGINT); EXECUTE p(9007199254740995)",
        "SELECT 1; SELECT 9007199254740995::HUGEINT",
        "SELECT 9007199254740995::BIGNUM",
    ],
)
def test_no_statement_loses_a_digit(small, query):
    assert small.sql(query).to_numpy().tolist() == [[2**53 + 3]]


@pytest.mark.parametrize("rows", ["true", "false"])
def test_a_sum_leaves_the_types_of_the_other_columns_alone(small, rows):
    others = "NULL::DOUBLE AS x, NULL::VARCHAR AS t, true AS b, 1.5 AS r"
    found = small.sql(f"SELECT {others}, sum(h) AS s FROM fields HAVING {rows}")
    assert found.x.dtype == found.r.dtype == "float64" and found.s.dtype == "int64"
    assert found.t.dtype == pandas.Series(["text"]).dtype and found.b.dtype == "bool"
    exact = small.sql("SELECT 1000000000000036.99 AS x").x[0]
    assert exact == Decimal("1000000000000036.99")


def test_a_frame_is_typed_by_all_its_values(small):
    def one(query, **frames):
        return small.sql(query, frames=frames).iloc[0].tolist()

    fields = chisum.classno([-23, LARGE] + [-47] * 1998, generators=True)
    assert one("SELECT min(d), min(d) // 10, count(*) FROM t", t=fields) == [
        LARGE,
        -(10**19) - 3,
        2000,
    ]
    assert one("SELECT class_number(min(d)) FROM t", t=fields) == [8839368315]
    assert small.sql("SELECT ? AS d, ? AS both", [LARGE, [1, LARGE]]).iloc[0].tolist() == [
        LARGE,
        (1, LARGE),
    ]
    ones = pandas.DataFrame({"x": pandas.Series([1] * 5001 + [2.5] + [1] * 4999, dtype=object)})
    assert one("SELECT max(x) FROM t", t=ones) == [2.5]
    forms = pandas.DataFrame({"f": chisum.prime_form(-104, [31, 11])})
    assert one("SELECT max(f[3]), count(f) FROM t", t=forms) == [13, 1]
    for mixed in ([2**60 + 1, 2.5], [1, "a"]):
        with pytest.raises(ValueError, match="No one type"):
            one("FROM t", t=pandas.DataFrame({"x": pandas.Series(mixed, dtype=object)}))


def test_each_query_spills_into_a_folder_of_its_own(small, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    folders = {small.sql("SELECT current_setting('temp_directory') AS t").t[0] for _ in range(2)}
    assert [Path(folder).parent for folder in folders] == [tmp_path] * 2
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("rows", ["'{}.csv' AS mine", "read_csv('{}.csv') mine", "'{}.parquet'"])
def test_a_query_on_a_file_of_the_users_is_held_to_the_same_rules(small, tmp_path, rows):
    mine = pandas.DataFrame({"d": [-23, -47]})
    mine.to_csv(tmp_path / "mine.csv", index=False)
    mine.to_parquet(tmp_path / "mine.parquet")
    query = f"SELECT sum(h) AS h FROM {rows.format(tmp_path / 'mine')} JOIN fields USING (d)"
    assert small.sql(query).h[0] == 8
    for condition, message in [("n < 500", "has only"), ("d % 8 = 1", "pmod")]:
        with pytest.raises(ValueError, match=message):
            small.sql(f"{query} WHERE {condition}")
