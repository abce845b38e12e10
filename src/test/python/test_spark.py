"""Tests of the package together with PySpark."""

import os
import re
import subprocess
import sys
from pathlib import Path

import chisum
import pytest


def test_the_session_has_the_source_the_functions_and_the_views(table, python, tmp_path):
    # The Python that is first on the path is of no use.
    for name in ("python", "python3"):
        (tmp_path / name).write_text("#!/bin/sh\nexit 1\n")
        (tmp_path / name).chmod(0o755)
    script = f"""
        import chisum
        spark = chisum.spark_session({{"spark.master": "local[1]"}}, table={table.path!r})
        print(spark.sql("SELECT class_number(-163), count(*) FROM groups WHERE h = 2").first()[:])
        print(spark.read.format("chisum").option("to", "1000").load().count())
        print(spark.sparkContext.parallelize([-3], 1).map(abs).collect())
        try:
            spark.sql("SELECT sum(n * n * n * n * n * n) FROM fields").first()
        except Exception as failure:
            print("overflow" in str(failure))"""
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    assert python(script, env={**os.environ, "PATH": path}) == "(1, 18)\n305\n[3]\nTrue\n"


def test_the_examples_of_the_manual_run(python):
    page = (Path(__file__).parents[3] / "docs/spark.md").read_text(encoding="utf-8")
    examples = "".join(re.findall(r"(?s)```python\n(.*?)```", page))
    shown = python(f"import chisum\nspark = chisum.spark_session()\n{examples}")
    assert "avg(h)" in shown and "[0, 3, -3, 0]" in shown


def test_the_views_of_a_session_follow_its_table(python, tmp_path):
    released = Path(__file__).parents[1] / "resources"
    script = f"""
        import chisum, shutil
        def ask(query):
            try:
                print(*spark.sql(query).first())
            except Exception as failure:
                words = ["cannot be found", "has only", "is damaged"]
                print(*(one for one in words if one in str(failure)))
        mine = shutil.copytree({str(released / "format-1")!r}, "mine")
        chisum.spark_session({{"spark.master": "local[1]"}}, table={str(released / "format-2")!r})
        spark = chisum.spark_session(table=mine)
        ask("SELECT count(*) FROM groups")
        ask("SELECT count(*) FROM fields WHERE n <= 400")
        chisum.tabulate(400, out=mine)
        ask("SELECT count(*), (SELECT sum(fields) FROM coverage) FROM fields WHERE n <= 400")
        with open("mine/fields/n-00000000000003-00000000000100.parquet", "r+b") as file:
            file.write(b"RAP1")
        ask("SELECT sum(h) FROM fields")
        spark = spark.newSession()
        ask("SELECT class_number(-23)")"""
    printed = python(script, cwd=tmp_path).splitlines()
    assert printed == ["cannot be found", "has only", "122 122", "is damaged", "3"]


def test_a_stale_spark_home_is_named(monkeypatch, tmp_path):
    monkeypatch.setenv("SPARK_HOME", str(tmp_path))
    with pytest.raises(RuntimeError, match="SPARK_HOME is .* which has no Spark"):
        chisum.spark_session()


def test_a_script_runs_under_spark_submit(table, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        """import chisum, sys
table = chisum.open(sys.argv[1])
print(table.report())
print(chisum.classno(-23).h.item(), len(table.sql("FROM fields WHERE h = 1")))"""
    )
    programs = Path(sys.executable).parent
    printed = subprocess.check_output(
        [programs / "spark-submit", script, table.path],
        env={**os.environ, "PATH": f"{programs}{os.pathsep}{os.environ['PATH']}"},
        text=True,
    )
    assert "3 9" in printed.splitlines() and "report.html" in printed
