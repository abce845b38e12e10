"""Tests of the commands and the tables of the installed package."""

import json
import os
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import chisum
import duckdb
import pandas
import pytest

COMMAND = Path(sys.executable).parent / "chisum"
RELEASED = Path(__file__).parents[1] / "resources"
# In each, v and w stand for views, and c and k for conditions.
SHAPES = [
    "SELECT d FROM {v} WHERE {c}",
    "SELECT d FROM {v} WHERE {c} EXCEPT ALL SELECT d FROM {w} WHERE {k}",
    "SELECT d FROM {v} JOIN (SELECT d FROM {w} WHERE {k}) USING (d) WHERE {c}",
    "SELECT d FROM {v} ANTI JOIN (SELECT d FROM {w} WHERE {k}) USING (d) WHERE {c}",
    "FROM (SELECT d FROM {v} FULL JOIN (SELECT d FROM {w} WHERE {k}) USING (d)) WHERE {c}",
    "SELECT d * r AS d FROM (SELECT d, rank() OVER (ORDER BY d) AS r FROM {v}) WHERE {c}",
    "SELECT d FROM {v} WHERE {c} OR d + 4 IN (SELECT d FROM {w} WHERE {k})",
    "SELECT d FROM {v} a WHERE {c} AND NOT EXISTS (FROM {w} b WHERE b.d = a.d - 101)",
    "SELECT d FROM (SELECT d FROM {v} ORDER BY d LIMIT 70) WHERE {c}",
    "WITH t AS (SELECT d FROM {v}) FROM t WHERE {c} UNION ALL FROM t WHERE {k}",
]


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
    assert rows.invariants.tolist()[:2] == [(3,), (9, 3)]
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
        (lambda table: chisum.classno(["x", -23]), "'x' is not a"),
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


def test_each_query_sees_the_table_as_it_is_then(table, tmp_path):
    copy = chisum.open(shutil.copytree(table, tmp_path / "table"))
    file = next(Path(copy).glob("fields/*"))
    # Only a file that has not changed for a while is remembered as tested.
    time.sleep(2.6)
    assert copy.status()["finished"] and len(copy.sql("FROM fields WHERE h = 1")) == 9
    before, sound = file.stat(), file.read_bytes()
    file.write_bytes(sound[:99] + bytes([sound[99] ^ 1]) + sound[100:])
    os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))
    for query in ("SELECT sum(h) FROM fields", "FROM orders", "FROM extremes"):
        with pytest.raises(chisum.CheckFailed, match=f"{file.name} is damaged.*verify.*--repair"):
            copy.sql(query)
    assert len(copy.sql("FROM groups WHERE h = 1")) == 9
    file.write_bytes(sound)
    next(Path(copy).glob("groups/*")).unlink()
    with pytest.raises(ValueError, match="groups are missing.*tabulate 3 5000.* --groups"):
        copy.sql("SELECT count(*) FROM groups")
    assert len(copy.sql("FROM fields WHERE h = 1")) == 9


@pytest.mark.parametrize("folder", sorted(RELEASED.glob("format-*")), ids=lambda path: path.name)
def test_every_view_of_every_release_is_read(folder):
    table = chisum.open(folder)
    sizes = {view: len(table.sql(f"FROM {view}")) for view in table.sql("SHOW TABLES").name}
    assert sizes.get("fields", 0) == sizes.get("groups", sizes.get("fields", 0))
    stored = table.sql("SELECT sum(fields) AS fields FROM coverage").fields[0]
    assert sizes.get("fields", stored) == stored > 20
    ones = table.sql("FROM class_numbers WHERE h = 1").fields[0]
    assert ones == (1 if folder.name == "format-3" else 9)


def test_a_query_reads_just_the_blocks_that_it_needs():
    """The files are chosen from DuckDB's plan, so seeded queries are held to a plain reading."""
    table = chisum.open(RELEASED / "format-2-by-1.4")
    plain = duckdb.connect()
    for view in ("fields", "groups", "twelfths", "orders"):
        plain.from_df(table.sql(f"SELECT d FROM {view}")).create(view)
    chance = random.Random(47)

    def condition(depth):
        n = chance.choice([199, 200, 201, 203, 204, chance.randrange(20, 380)])
        forms = [f"d BETWEEN {-n - 9} AND {-n}", f"-d <= {n}", f"d IN (-{n}, -199)", f"d < -{n}"]
        forms += [f"abs(d) > {n}.5", f"d >= -{n}e0", f"sqrt(-d) < sqrt({n})", f"d / 2 > -{n // 2}"]
        if depth and chance.random() < 0.6:
            first, second = condition(depth - 1), condition(depth - 1)
            return chance.choice(
                [f"({first} OR {second})", f"({first} AND {second})", f"NOT ({first})"]
            )
        return chance.choice([*forms, "d % 7 = 0", f"d <> -{n}"])

    for shape in SHAPES * 6:
        v, w = (chance.choice(["fields", "groups", "twelfths", "orders"]) for _ in range(2))
        rows = shape.format(v=v, w=w, c=condition(2), k=condition(1))
        query = f"SELECT count(*), coalesce(sum(d), 0) FROM ({rows})"
        assert tuple(table.sql(query).iloc[0]) == plain.execute(query).fetchone(), query


def test_the_ready_queries_give_the_same_in_both_engines(table):
    files = sorted((Path(__file__).parents[3] / "jobs" / "sql").glob("*.sql"))
    queries = [file.read_text(encoding="utf-8") for file in files if file.stem != "high_rank"]
    for query, expected in zip(queries, by_spark(table, ";\n".join(queries)), strict=True):
        found = json.loads(table.sql(query).to_json(orient="records"))
        assert len(found) == len(expected) > 0, query
        # Rows that tie may come in either order.
        for name in expected[0]:
            ours, theirs = (
                sorted(map(rounded, (row[name] for row in rows))) for rows in (found, expected)
            )
            assert ours == theirs, (query, name)


def rounded(value):
    return f"{value + 0.0:.6f}" if isinstance(value, int | float) else str(value)


def test_a_range_has_its_own_rows_and_is_refused_beyond_the_table(table):
    for view in ("fields", "groups", "sums", "extremes", "orders"):
        expected = table.sql(f"FROM {view} WHERE d BETWEEN -4100 AND -4000 ORDER BY ALL")
        found = table.between(4000, "4100").sql(f"FROM {view} ORDER BY ALL")
        assert len(found) > 20 and found.equals(expected), view
    with pytest.raises(ValueError, match="5,001"):
        table.between(4000, 6000)


def test_a_query_has_the_functions_and_counts_tuples(table):
    query = """SELECT count(*) AS fields,
        bool_and(class_number(d) = h AND class_group(d) = invariants) AS same,
        count(*) FILTER (p_rank(invariants, 3) = 2) AS noncyclic,
        count(*) FILTER (is_prime(-d) = (h % 2 = 0)) AS even
        FROM groups"""
    # By genus theory, h is odd just if N is a prime, 4 or 8.
    assert table.sql(query).iloc[0].tolist() == [1524, True, 3, 2]
    assert table.sql("SELECT prime_form(-104, 31) AS f").f[0] == (2, 0, 13)
    assert table.sql("SELECT try_class_number(-12), is_prime(NULL)").isna().all(axis=None)
    sums = table.sql("SELECT try_partial_sum(-7, unnest([2, -1, 3])) AS s").s
    assert sums.fillna(99).tolist() == [2, 99, 1]
    groups = table.sql("FROM groups WHERE h = 4").invariants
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
