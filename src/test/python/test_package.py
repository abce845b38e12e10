"""Tests of the commands and the tables of the installed package."""

import json
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import chisum
import pandas
import pytest

COMMAND = Path(sys.executable).parent / "chisum"
RELEASED = Path(__file__).parents[1] / "resources"


def by_spark(folder, script):
    """Returns the rows of each statement, as the command chisum gives them."""
    command = [COMMAND, "sql", folder, "--format", "json", "--file", "-"]
    printed = subprocess.run(command, input=script, text=True, capture_output=True, check=True)
    return [json.loads(result) for result in printed.stdout.split("\n\n")]


def plain(rows):
    """Returns rows in a fixed order, with their columns in the given one."""
    return sorted(json.dumps(row) for row in rows)


def assert_same_views(table):
    names = sorted(row["viewName"] for row in by_spark(table, "SHOW VIEWS")[0])
    assert sorted(table.sql("SHOW TABLES").name) == names
    results = by_spark(table, ";".join(f"SELECT * FROM {name}" for name in names))
    for name, expected in zip(names, results, strict=True):
        rows = table.sql(f"SELECT to_json(t) AS row FROM {name} AS t").row
        assert plain(map(json.loads, rows)) == plain(expected), name
    return names


def test_the_views_are_those_of_the_command(table):
    assert {"orders", "twelfths", "sums", "sums_24", "extremes"} < set(assert_same_views(table))


def test_a_family_without_twelfths_has_fewer_views(tmp_path):
    family = chisum.tabulate(100, 3000, out=tmp_path, primes=True, mod="8:7", no_twelfths=True)
    assert not {"orders", "twelfths", "moments"} & set(assert_same_views(family))
    assert "100 ≤ N ≤ 3,000" in repr(family) and "prime" in repr(family)
    for query, option in [("FROM groups", "--groups"), ("SELECT e0 FROM fields", "--no-twelfths")]:
        with pytest.raises(ValueError, match=option):
            family.sql(query)


def test_integers_stay_exact(table):
    query = "SELECT sum(h + ?) AS s, sum(h + (1 << 30)) AS t FROM fields WHERE n < 9"
    sums = table.sql(query, [2**62])
    assert sums.t.dtype == "int64"
    assert (sums.s[0], sums.t[0]) == (2**64 + 4, 2**32 + 4)
    mixed = table.sql("SELECT unnest([9007199254740993, NULL]) AS x")
    assert mixed.x[0] == 2**53 + 1 and mixed.x[1] is pandas.NA
    assert list(table.sql("SELECT invariants FROM groups WHERE d = -3299").invariants[0]) == [9, 3]


def test_classno_and_model():
    rows = chisum.classno([-23, -3299, "-10^17-3"], groups=True)
    assert rows.d.tolist() == [-23, -3299, -(10**17) - 3]
    assert rows.invariants.tolist()[:2] == [[3], [9, 3]]
    assert chisum.classno(-43, base=4).iloc[0].tolist() == [-43, 1, 0, 3, -3, 0]
    assert chisum.classno([1, 6], radicands=True).d.tolist() == [-4, -24]
    assert chisum.classno([-7, -163], extremes=True).first_negative.dtype == "Int64"
    law = chisum.model().query("chi2 == 1 and chi3 == -1 and k == 0")
    assert law.negative.item() == pytest.approx(0.1604996, abs=1e-7)
    assert chisum.model(bins=True, primes=True).share.sum() == pytest.approx(4 * 6 * 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda table: chisum.classno([-23, -12]), "not fundamental"),
        (lambda table: chisum.classno(["x", -23]), "no discriminant"),
        (lambda table: chisum.classno([-1e17]), "no exact whole number"),
        (lambda table: chisum.tabulate(10, out=table, primes=True), "cannot change"),
        (lambda table: chisum.tabulate(10, out=table, colour=True), "no option"),
        (lambda table: chisum.open(Path(table.path, "fields")), "no chisum table"),
        (lambda table: table.sql(" -- nothing"), "empty"),
        (lambda table: table.sql("FROM sums_5"), "--base 5"),
        (lambda table: table.sql("SELECT class_number(-12)"), "not fundamental"),
        (lambda table: table.sql("SELECT class_number(-22.6)"), "whole"),
        (lambda table: table.between(1, 99).sql("FROM moments"), "whole table"),
        (lambda table: table.sql("SELECT nothing_here FROM fields"), "nothing_here"),
    ],
)
def test_bad_input_is_a_value_error(table, call, message):
    with pytest.raises(ValueError, match=message):
        call(table)


def test_an_unfinished_or_damaged_table_warns(tmp_path):
    folder = shutil.copytree(RELEASED / "format-2", tmp_path / "table")
    next(folder.glob("groups/*")).unlink()
    with pytest.warns(chisum.TableWarning, match="groups are missing"):
        table = chisum.open(folder)
    next(folder.glob("fields/*")).write_bytes(b"PAR1")
    with pytest.raises(chisum.CheckFailed, match="is damaged.*\\n(.*\\n)*.*chisum verify"):
        table.verify()
    with pytest.warns(chisum.TableWarning) as caught:
        chisum.open(folder)
    assert "verify has found damage" in str(caught[0].message)


def test_merge_and_report(table, tmp_path):
    merged = chisum.merge([table, RELEASED / "format-1"], out=tmp_path)
    assert merged.sql("SELECT count(*) AS fields FROM fields WHERE h = 1").fields[0] == 9
    assert Path(merged.report()) == tmp_path / "report.html"


def test_each_query_warns_of_the_table_as_it_is_then(table, tmp_path):
    copy = chisum.open(shutil.copytree(table, tmp_path / "table"))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert copy.status()["finished"] and len(copy.sql("FROM fields WHERE h = 1")) == 9
    next(Path(copy).glob("groups/*")).unlink()
    for _ in range(2):
        with pytest.warns(chisum.TableWarning, match="groups are missing") as caught:
            copy.sql("SELECT count(*) FROM fields")
        assert caught[0].filename == __file__


def test_a_range_has_its_own_rows_and_warns_beyond_the_table(table):
    for view in ("fields", "groups", "sums", "extremes", "orders"):
        expected = table.sql(
            f"FROM {view} WHERE d BETWEEN -4100 AND -4000 ORDER BY ALL", tuples=True
        )
        found = table.between(4000, "4100").sql(f"FROM {view} ORDER BY ALL", tuples=True)
        assert len(found) > 20 and found.equals(expected), view
    with pytest.warns(chisum.TableWarning, match="5,001"):
        table.between(4000, 6000)


def test_a_query_has_the_functions_and_counts_tuples(table):
    query = """SELECT count(*) AS fields,
        bool_and(class_number(d) = h AND class_group(d) = invariants) AS same,
        count(*) FILTER (p_rank(invariants, 3) = 2) AS noncyclic,
        count(*) FILTER (is_prime(-d) = (h % 2 = 0)) AS even
        FROM groups"""
    # By genus theory, h is odd just if N is a prime, 4 or 8.
    assert table.sql(query).iloc[0].tolist() == [1524, True, 3, 2]
    assert table.sql("SELECT prime_form(-104, 31) AS f", tuples=True).f[0] == (2, 0, 13)
    assert table.sql("SELECT try_class_number(-12), is_prime(NULL)").isna().all(axis=None)
    groups = table.sql("FROM groups WHERE h = 4", tuples=True).invariants
    assert groups.value_counts().to_dict() == {(4,): 30, (2, 2): 24}


def test_the_orders_of_the_smallest_fields_and_large_sums_are_right(table):
    assert table.sql("SELECT h FROM orders WHERE n IN (75, 175) ORDER BY n").h.tolist() == [2, 6]
    ns = table.sql("SELECT n FROM fields").n.tolist()
    total = table.sql("SELECT sum(n * n * n * n * n) AS s FROM fields").s[0]
    assert total == sum(n**5 for n in ns) > 2**63


def test_a_path_means_what_a_user_takes_it_for(table, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    shutil.copytree(table, tmp_path / "a" / "b")
    odd = chisum.tabulate(20, out="~/a\\b")
    assert odd.path == str(tmp_path / "a\\b") and not (tmp_path / "~").exists()
    assert odd.sql("SELECT max(n) AS n FROM fields").n[0] == 20
