"""chisum's functions in DuckDB, which hands them their arguments as columns of Arrow."""

from collections.abc import Callable
from typing import Any

import numpy
import pyarrow  # type: ignore[import-untyped]
from pyarrow import types

from chisum import _columns
from chisum._calls import READERS
from chisum._columns import Column
from chisum._functions import SQL
from chisum._service import Watcher

_LONGS = pyarrow.list_(pyarrow.int64())
# The type of each result in DuckDB, and in Arrow.
TYPES = {
    "BOOLEAN": ("BOOLEAN", pyarrow.bool_()),
    "INT": ("INTEGER", pyarrow.int32()),
    "BIGINT": ("BIGINT", pyarrow.int64()),
    "LARGE": ("HUGEINT", pyarrow.decimal128(38)),
    "DOUBLE": ("DOUBLE", pyarrow.float64()),
    "BIGINTS": ("BIGINT[]", _LONGS),
    "ARRAY": ("BIGINT[]", _LONGS),
    "LARGES": ("BIGINT[]", _LONGS),
    "FORM": ("BIGINT[]", _LONGS),
    "FORMS": ("BIGINT[][]", pyarrow.list_(_LONGS)),
    "PAIRS": ("BIGINT[][]", pyarrow.list_(_LONGS)),
}


def on_batch(name: str, arguments: tuple[Any, ...], watch: Watcher) -> Any:
    """Returns the values of a function on a batch of rows. A row with a NULL has none."""
    kinds, result = SQL[name]
    if len(arguments) != len(kinds):
        raise ValueError(f"{name} takes {len(kinds)} arguments, not {len(arguments)}.")
    arrays = [one.chunk(0) if one.num_chunks == 1 else one.combine_chunks() for one in arguments]
    if any(one.null_count for one in arrays):
        kept = numpy.logical_and.reduce([numpy.asarray(one.is_valid()) for one in arrays])
    else:
        try:
            return _call(name, result, len(arrays[0]), list(map(_column, kinds, arrays)), watch)
        except _Unreadable as unreadable:
            if not name.startswith("try_"):
                raise unreadable.cause from None
            kept = numpy.logical_and.reduce(list(map(_readable, kinds, arrays)))
    if not kept.any():
        return pyarrow.nulls(len(kept), TYPES[result][1])
    some = tuple(pyarrow.chunked_array([one.filter(pyarrow.array(kept))]) for one in arrays)
    return on_batch(name, some, watch).take(pyarrow.array(numpy.cumsum(kept) - 1, mask=~kept))


class _Unreadable(Exception):
    def __init__(self, cause: ValueError) -> None:
        self.cause = cause


def _values(array: Any) -> Any:
    """Returns the values of an array, each float with its own size."""
    nested = types.is_list(array.type) and types.is_floating(array.type.value_type)
    is_real = nested or types.is_floating(array.type)
    return array.to_numpy(zero_copy_only=False) if is_real else array.to_pylist()


def _column(kind: str, array: Any) -> Column:
    if kind == "N" and types.is_signed_integer(array.type):
        return _columns.integers(array.to_numpy())
    if kind == "L" and types.is_list(array.type) and types.is_signed_integer(array.type.value_type):
        factors, offsets = array.flatten(), array.offsets.to_numpy()
        if not factors.null_count:
            return _columns.lists(factors.to_numpy(), offsets[1:] - offsets[0])
    try:
        return _columns.of_values(list(map(READERS[kind], _values(array))))
    except ValueError as cause:
        raise _Unreadable(cause) from None


def _readable(kind: str, array: Any) -> list[bool]:
    def can(read: Callable[[Any], Any], value: Any) -> bool:
        try:
            read(value)
        except ValueError:
            return False
        return True

    return [can(READERS[kind], value) for value in _values(array)]


def _call(name: str, result: str, count: int, columns: list[Column], watch: Watcher) -> Any:
    kind = TYPES[result][1]
    if result in _columns.AS_JSON:
        try:
            return pyarrow.array(_columns.large(name, count, columns, watch), kind)
        except OverflowError:
            raise ValueError(f"{name} gives a number that does not fit a BIGINT.") from None
    nulls, values, ends = _columns.numbers(name, result, count, columns, watch)
    mask = nulls if nulls.any() else None
    if ends is None:
        return pyarrow.array(values.astype("i4") if result == "INT" else values, kind, mask)
    starts = pyarrow.array(numpy.append(0, ends).astype("i4"))
    return pyarrow.ListArray.from_arrays(starts, values, mask=pyarrow.array(nulls))
