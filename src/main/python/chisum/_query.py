"""Runs a script in DuckDB, with a table's views and chisum's functions.

Java decides what each statement may read, from its plan. DuckViews.java describes that.
"""

import contextlib
import functools
import re
import tempfile
import threading
from collections.abc import Callable, Mapping
from typing import Any

import duckdb
import pandas

from chisum import _duck_input
from chisum._frames import fetch
from chisum._functions import SQL
from chisum._messages import Progress
from chisum._service import ask

# These bring conditions down to the scans, and leave the columns in their places.
_PUSHDOWN = "'expression_rewriter', 'filter_pullup', 'filter_pushdown', 'cte_filter_pusher'"
_PUSHDOWN += ", 'cte_inlining', 'deliminator'"


@functools.cache
def _other_optimizers() -> str:
    query = f"SELECT string_agg(name) FROM duckdb_optimizers() WHERE name NOT IN ({_PUSHDOWN})"
    with duckdb.connect() as connection:
        return str(connection.execute(query).fetchall()[0][0])


class Query:
    """It runs in a thread of its own, so that Ctrl-C always finds the caller waiting."""

    def __init__(self, scope: list[str], text: str, parameters: object, tuples: bool) -> None:
        """The scope is the path of the table, the path by which DuckDB reads it, and its bounds."""
        self._text = text
        self._parameters = _duck_input.plain(parameters)
        self._named = f"{text} {self._parameters if 'query' in text.lower() else ''}"
        self._scope = [*scope, self._named]
        self._tuples = tuples
        self._stopped = False
        self._failure: BaseException | None = None
        self._connection = duckdb.connect()

    def run(self, frames: Mapping[str, object]) -> pandas.DataFrame:
        """Returns the last result. It raises DuckDB's own exceptions."""
        results = []
        ended = threading.Event()

        def work() -> None:
            try:
                # Left to itself, DuckDB would share the folder ./.tmp with other processes.
                with tempfile.TemporaryDirectory(prefix="chisum-") as scratch, self._connection:
                    self._connection.execute("SET temp_directory = ?", [scratch])
                    results.append(self._run(frames))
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
                self._connection.interrupt()
            ended.wait(0.6)
            raise
        if self._failure is not None and not results:
            raise self._failure
        return results[0]

    def _watch(self, share: float) -> None:
        if self._stopped:
            raise InterruptedError("The query was stopped.")

    def _run(self, frames: Mapping[str, object]) -> pandas.DataFrame:
        connection = self._connection
        self._prepare()
        literals = _duck_input.literals(connection, self._parameters)
        script = ask("script", *self._scope, self._text, *literals)
        stand_ins, own, signs = script["views"], {}, []
        for place, (name, frame) in enumerate(frames.items()):
            own[name], more = _duck_input.register(connection, f"chisum rows {place}", frame)
            stand_ins[name] = self._empty(f"chisum frame {place}", f"({own[name]})")
            signs += more
        for place, (text, *planned) in enumerate(script["statements"], 1):
            self._create(stand_ins)
            self._create({**self._views(signs, *planned), **own})
            self._watch(0)
            is_last = place == len(script["statements"])
            connection.execute(text, self._parameters if is_last else None)
        return fetch(connection, self._tuples)

    def _prepare(self) -> None:
        """Our names are in a schema of their own, so that those of the user come first."""
        # In a notebook without ipywidgets, DuckDB has no bar, and refuses this setting.
        with contextlib.suppress(duckdb.InvalidInputException):
            self._connection.execute("SET enable_progress_bar = false")
        self._connection.execute(
            "CREATE SCHEMA chisum; SET search_path = 'main,chisum';"
            " SET python_enable_replacements = false"
        )
        words = set(re.findall(r"\w+", self._named.lower()))
        if "pmod" in words:
            self._connection.execute(
                "CREATE MACRO chisum.pmod(a, m) AS (a % abs(m) + abs(m)) % abs(m)"
            )
        for name in words.intersection(SQL):
            from chisum._duck_functions import TYPES

            create: Any = self._connection.create_function
            options = {"type": "arrow", "null_handling": "special"}
            create(name, self._function(name), None, TYPES[SQL[name][1]][0], **options)

    def _function(self, name: str) -> Callable[..., Any]:
        from chisum._duck_functions import on_batch

        # DuckDB computes a constant for each plan.
        constants: dict[str, Any] = {}

        # DuckDB would read the hints.
        def function(*arguments):  # type: ignore[no-untyped-def]  # noqa: ANN002, ANN202
            try:
                self._watch(0)
                if not arguments or len(arguments[0]) > 1:
                    return on_batch(name, arguments, self._watch)
                key = repr([(one.type, one.to_pylist()) for one in arguments])
                if key not in constants:
                    constants[key] = on_batch(name, arguments, self._watch)
                return constants[key]
            except Exception as failure:
                self._failure = self._failure or failure
                raise

        return function

    def _create(self, views: Mapping[str, str]) -> None:
        for name, query in views.items():
            view = _duck_input.quoted(name)
            self._connection.execute(f"CREATE OR REPLACE VIEW chisum.{view} AS {query}")

    def _empty(self, name: str, rows: str) -> str:
        """Makes a table with the columns of some rows for which DuckDB gives no plan."""
        self._connection.execute(f'CREATE OR REPLACE TEMP TABLE "{name}" AS FROM {rows} LIMIT 0')
        return f'FROM "{name}"'

    def _plan(self, statement: str, optimize: bool) -> str:
        """Returns nothing if DuckDB has no plan. A faulty statement says so as it runs."""
        query = f"SELECT json_serialize_plan(?::VARCHAR, optimize := {optimize}, skip_null := true)"
        plan = str(self._connection.execute(query, [statement]).fetchall()[0][0])
        return "" if plan.startswith('{"error":true') else plan

    def _views(self, signs: list[str], statement: str, without_files: str, *files: str) -> Any:
        """Returns the views of the table for a statement, unless Java refuses it."""
        bound, optimized = self._plan(statement, False), ""
        if files and not bound:
            with contextlib.suppress(duckdb.Error):
                for place, file in enumerate(files):
                    self._empty(f"chisum file {place}", file)
                statement = without_files
                bound = self._plan(statement, False)
        if '"chisum:' in bound:
            self._connection.execute("SET disabled_optimizers = ?", [_other_optimizers()])
            optimized = self._plan(statement, True)
            self._connection.execute("RESET disabled_optimizers")
        progress = Progress("Testing files")

        def watch(share: float) -> None:
            self._watch(share)
            progress(share)

        try:
            return ask("statement", *self._scope, bound, optimized, *signs, watch=watch)
        finally:
            progress.erase()
