"""Makes DataFrames in which no integer is rounded."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import duckdb
    import pandas

# DuckDB's own conversion makes floats or text of these, and every sum of integers is one.
_INEXACT = re.compile(r"HUGEINT|BIGNUM|DECIMAL\((\d+,0|(1[6-9]|[23]\d),\d+)\)")


def frame(names: Sequence[str], rows: Sequence[Sequence[Any]], tuples: bool) -> pandas.DataFrame:
    """Returns rows from Java as a DataFrame."""
    columns = [[row[i] for row in rows] for i in range(len(names))]
    kinds = [_kind(values, tuples) for values in columns]
    return _joined(names, [_series(*one, tuples) for one in zip(columns, kinds, strict=True)])


def fetch(result: duckdb.DuckDBPyConnection, tuples: bool) -> pandas.DataFrame:
    """Returns the result of the statement that DuckDB has last run."""
    names = [column[0] for column in result.description or ()]
    kinds = [str(column[1]) for column in result.description or ()]
    if any(map(_INEXACT.search, kinds)):
        rows = result.fetchall()
        columns = [[row[i] for row in rows] for i in range(len(names))]
        return _joined(names, [_series(*one, tuples) for one in zip(columns, kinds, strict=True)])
    found = result.df()
    for i, kind in enumerate(kinds):
        if tuples and kind.endswith("]"):
            found.isetitem(i, _series(found.iloc[:, i].tolist(), kind, tuples).to_numpy())
    return found


def _joined(names: Sequence[str], columns: list[pandas.Series[Any]]) -> pandas.DataFrame:
    # Importing pandas takes a while, and the command chisum does not need it.
    import pandas

    result = pandas.DataFrame(dict(enumerate(columns)), copy=False)
    result.columns = pandas.Index(names)
    return result


def _kind(values: list[Any], tuples: bool) -> str:
    """Returns DuckDB's name for the type of some values, as far as it matters here."""
    types = set(map(type, values)) - {type(None)}
    return "BIGINT" if types <= {int} else "[]" if types == {list} and tuples else ""


def _series(values: list[Any], kind: str, tuples: bool) -> pandas.Series[Any]:
    """Left to itself, pandas would turn integers with a NULL among them into floats."""
    import pandas

    dtype: Any = None
    if kind.endswith("]"):
        values, dtype = list(map(_tuple if tuples else _array, values)), object
    elif re.fullmatch(r"\w*INT|U?INTEGER|BIGNUM|DECIMAL\(\d+,0\)", kind):
        values = [None if value is None else int(value) for value in values]
        fits = all(value is None or -(2**63) <= value < 2**63 for value in values)
        dtype = object if not fits else "Int64" if None in values else "int64"
    elif kind == "BOOLEAN":
        dtype = "boolean" if None in values else "bool"
    elif kind in ("DOUBLE", "FLOAT") or (kind.startswith("DECIMAL") and not _INEXACT.match(kind)):
        dtype = "float32" if kind == "FLOAT" else "float64"
    elif kind == "VARCHAR":
        dtype = pandas.Series([""]).dtype
    return pandas.Series(values, dtype=dtype)


def _tuple(value: Any) -> Any:
    items = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(items, list | tuple):
        return items
    return tuple(item if type(item) is int else _tuple(item) for item in items)


def _array(value: Any) -> Any:
    import numpy

    if not isinstance(value, list | tuple):
        return value
    if all(type(item) is int and -(2**63) <= item < 2**63 for item in value):
        return numpy.array(value, "int64")
    return numpy.fromiter(map(_array, value), object, len(value))
