"""Runs one query in DuckDB, with a table's views and chisum's functions."""

from __future__ import annotations

import contextlib
import re
import threading
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from chisum._calls import integer
from chisum._frames import frame, with_tuples
from chisum._functions import SQL
from chisum._service import ask

if TYPE_CHECKING:
    import duckdb
    import pandas

_TYPES = {"BIGINTS": "BIGINT[]", "FORM": "BIGINT[]", "FORMS": "BIGINT[][]"}

# An argument as Values.java reads it. It is not cast to an integer, since DuckDB's casts round.
_WORD = r"""coalesce(CASE typeof({0})
    WHEN 'VARCHAR' THEN '''' || regexp_replace({0}::VARCHAR, '[\t\r\n]', ' ', 'g')
    WHEN 'FLOAT' THEN '~' || {0}::VARCHAR
    ELSE {0}::VARCHAR END, 'NULL')"""


def words_of(query: str) -> set[str]:
    return set(re.findall(r"\w+", query.lower()))


def _plain(value: Any) -> Any:
    """Turns the numbers of NumPy and of other packages into those of Python, at any depth."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if type(value).__module__ == "numpy" and value.dtype.kind in "biufO":
        return _plain(value.tolist())
    whole = None if isinstance(value, bool) else integer(value)
    return value if whole is None else whole


class Query:
    """It runs in a thread of its own, so that Ctrl-C always finds the caller waiting."""

    def __init__(self, text: str, parameters: object, tuples: bool) -> None:
        self._text = text
        self._parameters = _plain(parameters)
        self._tuples = tuples
        self._stopped = False
        self._failure: BaseException | None = None

    def run(self, views: Mapping[str, str], frames: Mapping[str, object]) -> pandas.DataFrame:
        """Takes the query of each view by its name, and raises DuckDB's own exceptions."""
        import duckdb

        connection = duckdb.connect()
        results = []
        ended = threading.Event()

        def work() -> None:
            try:
                with connection:
                    self._prepare(connection, views, frames)
                    results.append(self._execute(connection))
            except BaseException as failure:
                # DuckDB wraps the exception of a function, which has been kept as it was.
                self._failure = self._failure or failure
            finally:
                ended.set()

        threading.Thread(target=work, name="chisum-query", daemon=True).start()
        try:
            while not ended.wait(0.1):
                pass
        except BaseException:
            self._stopped = True
            with contextlib.suppress(duckdb.Error):
                connection.interrupt()
            ended.wait(0.6)
            raise
        if self._failure is not None:
            raise self._failure
        return results[0]

    def _prepare(
        self,
        connection: duckdb.DuckDBPyConnection,
        views: Mapping[str, str],
        frames: Mapping[str, object],
    ) -> None:
        import duckdb

        # In a notebook without ipywidgets, DuckDB has no bar, and refuses this setting.
        with contextlib.suppress(duckdb.InvalidInputException):
            connection.execute("SET enable_progress_bar = false")
        for name, definition in views.items():
            connection.execute(f"CREATE VIEW {name} AS {definition}")
        for name, rows in frames.items():
            connection.register(name, rows)
        named = words_of(self._text)
        # A script may define a macro of one of these names for itself.
        own = re.findall(r"(?:macro|function)\s+(?:if not exists\s+)?(\w+)", self._text.lower())
        for name in named.intersection(SQL).difference(own):
            count, result = SQL[name]
            arguments = [f"x{i}" for i in range(count)]
            line = f"concat_ws(chr(9), {', '.join(map(_WORD.format, arguments))})"
            create: Any = connection.create_function
            options = {"type": "arrow", "null_handling": "special"}
            create(f"_{name}", self._function(name), ["VARCHAR"], "VARCHAR", **options)
            body = f"_{name}({line})::{_TYPES.get(result, result)}"
            connection.execute(f"CREATE MACRO {name}({', '.join(arguments)}) AS {body}")

    def _function(self, name: str) -> Callable[[Any], Any]:
        """Returns the function that sends a batch of rows to Java, and gives its values as text."""
        import numpy
        import pyarrow  # type: ignore[import-untyped]

        def on_batch(batch: Any) -> Any:
            lines = numpy.asarray(batch)
            try:
                self._watch(0)
                values = ask(("map", name, str(len(lines))), "\n".join(lines), self._watch)
            except Exception as failure:
                self._failure = self._failure or failure
                raise
            found = [None if value == "null" else value for value in values.split("\t")]
            return pyarrow.array(found, pyarrow.string())

        return on_batch

    def _watch(self, share: float) -> None:
        if self._stopped:
            raise InterruptedError("The query was stopped.")

    def _execute(self, connection: duckdb.DuckDBPyConnection) -> pandas.DataFrame:
        statements = connection.extract_statements(self._text)
        if not statements:
            raise ValueError("The query is empty; try FROM coverage.")
        for statement in statements[:-1]:
            self._watch(0)
            connection.execute(statement)
        self._watch(0)
        if statements[-1].type.name != "SELECT":
            return connection.execute(statements[-1], self._parameters).df()
        result = connection.sql(statements[-1], params=self._parameters)
        types = list(map(str, result.types))
        # DuckDB's own conversion makes floats of these, and every sum of integers is one.
        inexact = any(re.search(r"HUGEINT|DECIMAL\(\d+,0\)", one) for one in types)
        rows = frame(result.columns, result.fetchall()) if inexact else result.df()
        lists = {name for name, one in zip(rows.columns, types, strict=True) if one.endswith("]")}
        return with_tuples(rows, lists) if self._tuples else rows
