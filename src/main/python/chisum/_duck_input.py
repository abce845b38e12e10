"""A user's frames and parameters, typed so that DuckDB has nothing to guess or to round."""

import contextlib
import math
import numbers
from collections.abc import Iterator, Mapping
from typing import Any

import duckdb
import numpy
import pandas

from chisum._forms import Form
from chisum._integers import exact_below, index, whole


def plain(value: Any) -> Any:
    """Turns forms, and the numbers and arrays of other packages, into Python's own at any depth."""
    if value is None or isinstance(value, str | bool | float):
        return value
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | Form) or numpy.ndim(value) and hasattr(value, "dtype"):
        return list(map(plain, value))
    if (number := index(value)) is not None and not isinstance(value, numpy.bool_):
        if abs(number) >= 10**38:
            raise ValueError(f"{number} has more than 38 digits, which DuckDB would round.")
        return number
    if isinstance(value, numpy.floating):
        # Once it is a double, nothing would show that it may be a rounded integer.
        rounded = exact_below(value.itemsize) <= abs(value) < math.inf
        return whole(value) if rounded else float(value)
    return None if value is pandas.NA else bool(value) if type(value) is numpy.bool_ else value


def literals(connection: duckdb.DuckDBPyConnection, parameters: Any) -> list[str]:
    """Returns the name of each parameter, and after it SQL for its value, for the plan."""
    named = parameters.items() if isinstance(parameters, dict) else enumerate(parameters or (), 1)
    words = []
    for place, (name, value) in enumerate(named):
        if type(value) is int:
            literal = f"({value})"
        elif type(value) is str:
            literal = "'" + value.replace("'", "''") + "'"
        else:
            connection.execute(f"SET VARIABLE chisum_{place} = ?", [value])
            literal = f"getvariable('chisum_{place}')"
        words += [str(name), literal]
    return words


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def register(connection: duckdb.DuckDBPyConnection, name: str, frame: Any) -> tuple[str, list[str]]:
    """Hands over a frame, and returns its query and the signs of its columns.

    Those are the name of each column of numbers with −1 or 1, for each of its two extremes.
    """
    import pyarrow  # type: ignore[import-untyped]
    import pyarrow.compute  # type: ignore[import-untyped]

    casts = []
    if isinstance(frame, pandas.DataFrame):
        columns = [_column(str(label), column) for label, column in frame.items()]
        names = list(map(str, frame.columns))
        for label, column in zip(map(quoted, names), columns, strict=True):
            # Arrow has no integers of 128 bits.
            if "decimal128(38, 0)" in str(column.type):
                casts.append(f"{label}::HUGEINT{'[]' * str(column.type).count('list')} AS {label}")
        frame = pyarrow.Table.from_arrays(columns, names)
    elif hasattr(frame, "to_arrow"):
        frame = frame.to_arrow()
    connection.register(name, frame)
    signs = []
    for label in frame.column_names if isinstance(frame, pyarrow.Table) else ():
        with contextlib.suppress(pyarrow.ArrowException, KeyError, TypeError):
            for extreme in pyarrow.compute.min_max(frame[label]).as_py().values():
                signs += [label, "-1" if extreme < 0 else "1"]
    replaced = f"REPLACE ({', '.join(casts)})" if casts else ""
    return f"SELECT * {replaced} FROM {quoted(name)}", signs


def _leaves(values: list[Any], depth: int = 0) -> Iterator[tuple[Any, int]]:
    for value in values:
        if type(value) is list:
            yield from _leaves(value, depth + 1)
        elif value is not None and value == value:
            yield value, depth


def _column(label: str, column: "pandas.Series[Any]") -> Any:
    import pyarrow

    try:
        if column.dtype != object:
            return pyarrow.array(column)
        values = list(map(plain, column))
        leaves = list(_leaves(values))
        kind = None
        if all(type(value) is int for value, _ in leaves):
            if any(not -(2**63) <= value < 2**63 for value, _ in leaves):
                kind = pyarrow.decimal128(38)
                for _ in range(leaves[0][1]):
                    kind = pyarrow.list_(kind)
        elif len({isinstance(value, numbers.Number) for value, _ in leaves}) > 1:
            raise TypeError("it has numbers among other values")
        return pyarrow.array(values, kind, from_pandas=True)
    except (pyarrow.ArrowException, OverflowError, TypeError) as failure:
        raise ValueError(f"No one type holds the column {label} exactly: {failure}") from None
