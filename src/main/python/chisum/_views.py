"""The views of ``chisum sql``, for DuckDB. A test holds the two sets equal."""

from __future__ import annotations

import glob
import math
import os
import re
from collections.abc import Callable
from pathlib import Path

Bounds = tuple[int, int]

# This leaves out the files ._NAME that macOS adds.
_FILES = "[!.]*.parquet"
_BLOCK = re.compile(r"n-(\d{14})-(\d{14})\.parquet")


class Views:
    """The views of a table, each as a function that returns its query.

    With bounds on N, they are the views of rows, and open only the files that they need.
    """

    def __init__(self, table: Path, bounds: Bounds | None) -> None:
        self._table = table
        self._bounds = bounds
        names = (one.name for one in sorted(table.glob("stats/*")) if _has_files(one))
        self.statistics = list(filter(str.isidentifier, names))
        self.queries: dict[str, Callable[[], str]] = {}
        for name in [] if bounds else self.statistics:
            self._add(name, lambda name: f"FROM {_read(table / 'stats' / name)}")
        if _has_files(table / "fields"):
            text = (table / "_chisum" / "format").read_text()
            self._add_rows(dict(re.findall(r"(\w+)\s*=\s*(\S+)", text)))

    def _add(self, name: str, query: Callable[[str], str]) -> None:
        self.queries[name] = lambda: query(name)

    def _add_rows(self, lines: dict[str, str]) -> None:
        layers = [name for name, value in lines.items() if value == "true"]
        layers = [name for name in layers if _has_files(self._table / name)]
        self._add("fields", lambda name: f"FROM {self._rows(name)}")
        if lines.get("twelfths") != "false":
            twelve = _all_sums(12)
            self._add("twelfths", lambda _: f"SELECT d, {twelve} FROM {self._rows('fields')}")
        if lines.get("primes") != "true" and lines.get("mod", "1:0") == "1:0":
            self._add("orders", lambda _: self._orders())
        if "groups" in layers:
            # A start value as an argument would make DuckDB 1.3 to 1.5 mix the rows.
            h = "list_reduce(list_prepend(1::BIGINT, invariants), lambda h, factor: h * factor)"
            columns = f"-n AS d, n, {h} AS h, invariants"
            self._add("groups", lambda name: f"SELECT {columns} FROM {self._rows(name)}")
        if "extremes" in layers:
            prime = "omega = 1 AND n % 2 = 1 AS prime,"
            self._add("extremes", lambda name: self._with_fields(name, prime))
        sums = [name for name in layers if name.startswith("sums_")]
        for name in sums:
            self._add(name, self._with_fields)
        if sums:
            self._add("sums", lambda _: " UNION ALL ".join(map(self._each_sum, sums)))

    def _with_fields(self, layer: str, more: str = "") -> str:
        return f"""SELECT d, n, h, {more} own.* EXCLUDE (n)
            FROM {self._rows(layer)} AS own JOIN {self._rows("fields")} USING (n)"""

    def _each_sum(self, layer: str) -> str:
        base = int(layer.removeprefix("sums_"))
        return f"SELECT -n AS d, {base} AS base, {_all_sums(base)} FROM {self._rows(layer)}"

    def _blocks(self, layer: str) -> dict[str, Bounds]:
        """Returns the range of each file, which its name gives."""
        names = map(_BLOCK.fullmatch, sorted(os.listdir(self._table / layer)))
        return {found[0]: (int(found[1]), int(found[2])) for found in names if found}

    def _rows(self, layer: str) -> str:
        if self._bounds is None:
            return _read(self._table / layer)
        low, high = self._bounds
        files = self._some(layer, lambda first, last: first <= high and low <= last)
        return f"(FROM {files} WHERE n BETWEEN {low} AND {high})"

    def _some(self, layer: str, is_needed: Callable[[int, int], bool]) -> str:
        """If no file is needed, the first is read all the same, for the types of the columns."""
        blocks = self._blocks(layer)
        needed = [name for name, bounds in blocks.items() if is_needed(*bounds)]
        return _read(self._table / layer, needed or list(blocks)[:1])

    def _orders(self) -> str:
        blocks = list(self._blocks("fields").values())
        low, high = self._bounds or (0, blocks[-1][1])
        top = min(high, blocks[-1][1])

        def has_an_order(first: int, last: int) -> bool:
            return math.isqrt(top // max(1, first)) ** 2 * last >= max(1, low)

        query = (Path(__file__).parent / "orders.sql").read_text(encoding="utf-8")
        fields = self._some("fields", has_an_order)
        return query.format(fields=fields, least=max(3, blocks[0][0]), bottom=low, top=top)


def _has_files(folder: Path) -> bool:
    if not folder.is_dir():
        return False
    with os.scandir(folder) as files:
        return any(one.name.endswith(".parquet") and one.name[0] != "." for one in files)


def _read(folder: Path, names: list[str] | None = None) -> str:
    start = glob.escape(str(folder)).replace("'", "''")
    files = ", ".join(f"'{start}/{name}'" for name in names or [_FILES])
    return f"read_parquet([{files}], hive_partitioning = false)"


def _all_sums(base: int) -> str:
    """The second half of the sums mirrors the first, moved by one place where N divides B."""

    def mirrored(k: int) -> str:
        return f"-e{k}" if 0 <= k < base // 2 else "0"

    values = [f"e{k}" for k in range(base // 2)] + [
        f"IF({base} % n = 0, {mirrored(base - 2 - k)}, {mirrored(base - 1 - k)})"
        for k in range(base // 2, base)
    ]
    return f"unnest(range({base}))::INTEGER AS k, unnest([{', '.join(values)}]) AS e"
