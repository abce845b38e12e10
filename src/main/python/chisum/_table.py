"""A stored table."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

from chisum import _views
from chisum._frames import frame
from chisum._java import flags, run

if TYPE_CHECKING:
    import pandas

Folder = str | os.PathLike[str]


class Table:
    """A table that ``open``, ``tabulate`` or ``merge`` has returned."""

    def __init__(self, folder: Folder) -> None:
        name = os.fspath(folder)
        self._is_local = not re.match(r"(?!file:)[a-zA-Z][a-zA-Z0-9+.-]*:/", name)
        self.path = os.path.abspath(re.sub("^file:/+", "/", name)) if self._is_local else name

    def __fspath__(self) -> str:
        return self.path

    def __repr__(self) -> str:
        return f"chisum.Table({self.path!r})"

    def sql(self, query: str, parameters: object = None) -> pandas.DataFrame:
        """Runs DuckDB's SQL on the views that ``chisum sql`` has, and returns the last result.

        The parameters fill in ``?`` or ``$name``. ``SHOW TABLES`` lists the views.
        """
        import duckdb

        if not self._is_local:
            raise ValueError(f"Table.sql reads local folders; use chisum sql for {self.path}.")
        try:
            with duckdb.connect() as connection:
                _views.create(connection, Path(self.path), query)
                result = connection.execute(query, parameters)
                columns = result.description or []
                # DuckDB's own conversion makes floats of these, and every sum of integers is one.
                if any(re.search(r"HUGEINT|DECIMAL\(\d+,0\)", str(one[1])) for one in columns):
                    return frame([one[0] for one in columns], result.fetchall())
                return result.df()
        except (duckdb.ProgrammingError, duckdb.DataError) as failure:
            raise ValueError(f"The query failed: {failure}") from None
        except duckdb.Error as failure:
            raise RuntimeError(str(failure)) from failure

    def verify(self, **options: object) -> str:
        """Checks the whole table again and returns the account of that, or raises CheckFailed."""
        return run("verify", self.path, *flags(options))

    def report(self, **options: object) -> str:
        """Draws the statistics, and returns the path of the page."""
        return run("report", self.path, *flags(options)).rstrip("\n")


def open(folder: Folder) -> Table:
    """Opens a table, with a TableWarning if it is unfinished or has failed a check."""
    table = Table(folder)
    run("status", table.path, accept=" is not finished: ")
    return table
