"""The views of ``chisum sql``, for DuckDB. A test holds the two sets equal."""

from __future__ import annotations

import glob
import re
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import duckdb


def create(connection: duckdb.DuckDBPyConnection, table: Path, query: str) -> None:
    """Makes the views that a query names. Each view costs a look at the files."""
    words = set(re.findall(r"\w+", query.lower()))
    for name, definition in _definitions(table).items():
        if name in words or words & {"show", "information_schema"}:
            connection.execute(f"CREATE VIEW {name} AS {definition}")


def _definitions(table: Path) -> dict[str, str]:
    marker = table / "_chisum" / "format"
    if not marker.is_file():
        raise ValueError(f"There is no chisum table at {table}; tabulate makes one.")
    lines = dict(re.findall(r"(\w+)\s*=\s*(\S+)", marker.read_text()))
    layers = ["fields", *(name for name, value in lines.items() if value == "true")]
    stored = {name: _read(table / name) for name in layers if _has_files(table / name)}
    views = {one.name: _read(one) for one in sorted(table.glob("stats/*")) if _has_files(one)}
    views = {name: f"FROM {files}" for name, files in views.items() if name.isidentifier()}
    if "fields" not in stored:
        return views
    fields = stored["fields"]
    views["fields"] = f"FROM {fields}"
    if lines.get("twelfths") != "false":
        views["twelfths"] = f"SELECT d, {_all_sums(12)} FROM {fields}"
    if lines.get("primes") != "true" and lines.get("mod", "1:0") == "1:0":
        views["orders"] = _orders(table, fields)
    if "groups" in stored:
        order = "list_reduce(list_prepend(1::BIGINT, invariants), lambda h, factor: h * factor)"
        views["groups"] = f"SELECT -n AS d, n, {order} AS h, invariants FROM {stored['groups']}"
    if "extremes" in stored:
        views["extremes"] = f"""
            SELECT d, n, h, omega = 1 AND n % 2 = 1 AS prime, own.* EXCLUDE (n)
            FROM {stored["extremes"]} AS own JOIN {fields} USING (n)"""
    sums = []
    for name in [name for name in stored if name.startswith("sums_")]:
        base = int(name.removeprefix("sums_"))
        views[name] = f"""
            SELECT d, n, h, own.* EXCLUDE (n) FROM {stored[name]} AS own JOIN {fields} USING (n)"""
        sums.append(f"SELECT -n AS d, {base} AS base, {_all_sums(base)} FROM {stored[name]}")
    if sums:
        views["sums"] = " UNION ALL ".join(sums)
    return views


# This leaves out the files ._NAME that macOS adds.
_FILES = "[!.]*.parquet"


def _has_files(folder: Path) -> bool:
    return any(folder.glob(_FILES))


def _read(folder: Path) -> str:
    pattern = f"{glob.escape(str(folder))}/{_FILES}".replace("'", "''")
    return f"read_parquet('{pattern}', hive_partitioning = false)"


def _all_sums(base: int) -> str:
    """The second half of the sums mirrors the first, moved by one place where N divides B."""

    def mirrored(k: int) -> str:
        return f"-e{k}" if 0 <= k < base // 2 else "0"

    values = [f"e{k}" for k in range(base // 2)] + [
        f"IF({base} % n = 0, {mirrored(base - 2 - k)}, {mirrored(base - 1 - k)})"
        for k in range(base // 2, base)
    ]
    return f"unnest(range({base}))::INTEGER AS k, unnest([{', '.join(values)}]) AS e"


def _orders(table: Path, fields: str) -> str:
    blocks = sorted(file.stem.split("-") for file in table.glob("fields/n-*-*.parquet"))
    query = (Path(__file__).parent / "orders.sql").read_text(encoding="utf-8")
    return query.format(fields=fields, least=max(3, int(blocks[0][1])), top=int(blocks[-1][2]))
