"""Makes DataFrames in which no integer is rounded."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas


def frame(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> pandas.DataFrame:
    """Returns rows of Python values as a DataFrame."""
    # Importing pandas takes a while, and the command chisum does not need it.
    import pandas

    columns = [[row[i] for row in rows] for i in range(len(names))]
    series = {i: pandas.Series(values, dtype=_type(values)) for i, values in enumerate(columns)}
    result = pandas.DataFrame(series, copy=False)
    result.columns = pandas.Index(names)
    return result


def with_tuples(rows: pandas.DataFrame, names: Collection[str]) -> pandas.DataFrame:
    """Turns the lists of some columns into tuples of plain numbers, which pandas can count."""
    import pandas

    for i, name in enumerate(rows.columns):
        if name in names:
            tuples = list(map(_tuple, rows.iloc[:, i]))
            rows.isetitem(i, pandas.Series(tuples, dtype=object).to_numpy())
    return rows


def _tuple(value: Any) -> Any:
    items = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(items, list | tuple):
        return items
    return tuple(item if type(item) is int else _tuple(item) for item in items)


def _type(values: Sequence[Any]) -> str | None:
    """Left to itself, pandas would turn integers with a NULL among them into floats."""
    known = [value for value in values if value is not None]
    if not all(type(value) is int for value in known):
        return None
    if not all(-(2**63) <= value < 2**63 for value in known):
        return "object"
    return "int64" if len(known) == len(values) else "Int64"
