"""A stored table."""

from __future__ import annotations

import contextlib
import copy
import json
import os
import re
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chisum import _install
from chisum._integers import Whole
from chisum._java import flags, run, word
from chisum._messages import warn
from chisum._service import ask

if TYPE_CHECKING:
    import pandas

Folder = str | os.PathLike[str]

# How DuckDB says that it knows no such view, and no such column.
_UNKNOWN = {
    "absent-view": r'Table with name "?(\w+)"? does not exist',
    "absent-column": r'(?:Referenced column|does not have a column named) "(\w+)"',
}


class Table:
    """A table that ``open``, ``tabulate`` or ``merge`` has returned."""

    _bounds: tuple[int, ...] = ()

    def __init__(self, folder: Folder) -> None:
        name = word(folder)
        self._is_local = not re.match(r"(?!file:)[a-zA-Z][a-zA-Z0-9+.-]*:/", name)
        self.path = os.path.abspath(re.sub("^file:/+", "/", name)) if self._is_local else name

    def __fspath__(self) -> str:
        return self.path

    def __repr__(self) -> str:
        call = f"chisum.Table({self.path!r})"
        if self._bounds:
            call += f".between{self._bounds}"
        # A table that is remote, or is not there, is shown by its path alone.
        with contextlib.suppress(Exception):
            call += f"  # {self._ask('holds')}"
        return call

    def _local_path(self) -> str:
        if not self._is_local:
            raise ValueError(f"Table.sql reads local folders; use chisum sql for {self.path}.")
        _install.require_spark()
        return self.path

    def _ask(self, verb: str, *words: str) -> Any:
        return ask(verb, self._local_path(), *words)

    def _bounds_as_text(self) -> str:
        return " ".join(map(str, self._bounds))

    def status(self) -> dict[str, Any]:
        """Returns the record of the command ``status``: its ranges, checks and versions."""
        if self._is_local:
            return dict(self._ask("status"))
        return dict(json.loads(run("status", self.path, "--format=json", any_code=True)))

    def between(self, low: Whole, high: Whole) -> Table:
        """Returns the rows with low ≤ N ≤ high, as a table whose queries open only their files.

        Negative bounds are on D. It refuses a range that is not ready in the table.
        """
        part = copy.copy(self)
        part._bounds = tuple(self._ask("between", word(low), word(high), self._bounds_as_text()))
        return part

    def sql(
        self,
        query: str,
        parameters: object = None,
        *,
        frames: Mapping[str, object] | None = None,
        tuples: bool = True,
    ) -> pandas.DataFrame:
        """Runs DuckDB's SQL with the views and the functions of ``chisum sql``.

        It returns the last result, or refuses a query that the table cannot answer in full. The
        parameters fill in ``?`` or ``$name``, and each of the frames is a view of its name. Each
        list is a tuple, which pandas can count, or with ``tuples=False`` an array. ``SHOW TABLES``
        lists the views.
        """
        # Importing DuckDB takes a while, and the functions do not need it.
        import duckdb

        from chisum._query import Query

        with self._readable() as folder:
            scope = [self._local_path(), str(folder), self._bounds_as_text()]
            try:
                return Query(scope, query, parameters, tuples).run(frames or {})
            except (duckdb.ProgrammingError, duckdb.DataError) as failure:
                raise ValueError(self._cause(str(failure))) from None
            except duckdb.Error as failure:
                raise RuntimeError(str(failure)) from failure

    @contextlib.contextmanager
    def _readable(self) -> Iterator[Path]:
        """DuckDB takes a backslash for the end of a folder's name, so such a path gets a link."""
        if "\\" not in self.path or os.sep == "\\":
            yield Path(self.path)
            return
        with tempfile.TemporaryDirectory() as scratch:
            Path(scratch, "table").symlink_to(self.path)
            yield Path(scratch, "table")

    def _cause(self, failure: str) -> str:
        for verb, pattern in _UNKNOWN.items():
            found = re.search(pattern, failure)
            if found and (cause := self._ask(verb, found[1].lower(), self._bounds_as_text())):
                return str(cause)
        return f"The query failed: {failure}"

    def verify(self, **options: object) -> str:
        """Checks the whole table again and returns the account of that, or raises CheckFailed."""
        return run("verify", self.path, *flags(options))

    def report(self, **options: object) -> str:
        """Draws the statistics, and returns the path of the page."""
        return run("report", self.path, *flags(options)).rstrip("\n")


def open(folder: Folder) -> Table:
    """Opens a table, with a TableWarning if it is unfinished or has failed a check."""
    table = Table(folder)
    if not table._is_local:
        table.status()  # The command warns by itself.
    for warning in table._ask("warnings") if table._is_local else []:
        warn(warning)
    return table
