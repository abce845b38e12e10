"""Tests of the installed package chisum, for pytest."""

import json
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import chisum
import nbclient
import nbformat
import pandas
import pytest

COMMAND = Path(sys.executable).parent / "chisum"
RELEASED = Path(__file__).parents[1] / "resources"


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tables") / "it's a \"table\" [x=1] *{é}"
    return chisum.tabulate(5e3, out=folder, groups=True, base=[3, 7, 24], extremes=True)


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


def test_integers_stay_exact(table):
    query = "SELECT sum(h + ?) AS s, sum(h + (1 << 30)) AS t FROM fields WHERE n < 9"
    sums = table.sql(query, [2**62])
    assert sums.t.dtype == "int64"
    assert (sums.s[0], sums.t[0]) == (2**64 + 4, 2**32 + 4)
    mixed = table.sql("SELECT unnest([9007199254740993, NULL]) AS x")
    assert mixed.x[0] == 2**53 + 1 and mixed.x[1] is pandas.NA
    assert list(table.sql("SELECT invariants FROM groups WHERE d = -3299").invariants[0]) == [9, 3]


def test_classno_and_model():
    rows = chisum.classno([-23, 3299, "-10^17-3"], groups=True)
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
    merged = chisum.merge(table, RELEASED / "format-1", out=tmp_path)
    assert merged.sql("SELECT count(*) AS fields FROM fields WHERE h = 1").fields[0] == 9
    assert Path(merged.report()) == tmp_path / "report.html"


def test_a_missing_java_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    for call in (chisum.model, chisum.spark_session):
        with pytest.raises(RuntimeError, match="needs Java 17"):
            call()


def processes_naming(text):
    listing = subprocess.run(["ps", "-eww", "-o", "args"], capture_output=True, text=True).stdout
    return [line for line in listing.splitlines() if text in line]


def test_a_terminal_shows_progress_and_an_interrupt_stops_java(tmp_path):
    screen, terminal = pty.openpty()
    # A job in the background of a shell starts with SIGINT ignored, and so would this child.
    code = """import chisum, os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
chisum.tabulate("1e9", out=os.environ["OUT"], no_rows=True)"""
    environment = {**os.environ, "OUT": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", code], stderr=terminal, env=environment) as python:
        os.close(terminal)
        try:
            shown = b""
            deadline = time.monotonic() + 120
            while "░".encode() not in shown and time.monotonic() < deadline:
                shown += os.read(screen, 1000)
            assert re.search(r"Computing [█░]{10}", shown.decode(errors="replace"))
            assert processes_naming(str(tmp_path))
        finally:
            python.send_signal(signal.SIGINT)
            python.wait(timeout=60)
    assert python.returncode == -signal.SIGINT
    assert not processes_naming(str(tmp_path))


def test_a_notebook_shows_progress(tmp_path):
    cell = nbformat.v4.new_code_cell(f"import chisum; chisum.tabulate(1e6, out={str(tmp_path)!r})")
    nbclient.execute(nbformat.v4.new_notebook(cells=[cell]))
    shown = "".join(output.get("text", "") for output in cell.outputs)
    assert re.search(r"Computing [█░]{30} \d+%", shown) and "\x1b" not in shown


def test_the_spark_session_has_the_source_and_the_functions():
    spark = chisum.spark_session({"spark.master": "local[1]"})
    try:
        assert spark.sql("SELECT class_number(-163)").first()[0] == 1
        assert spark.read.format("chisum").option("to", "1000").load().count() == 305
    finally:
        spark.stop()
