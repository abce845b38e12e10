"""Calls a function on arrays, which are broadcast together as in NumPy."""

import itertools
from typing import Any

import numpy

from chisum import _columns
from chisum._calls import READERS, RESULTS, is_several
from chisum._columns import Array, Column
from chisum._integers import exact_below, items

# Java holds only so many rows at a time.
_MOST_ROWS = 1 << 22
_DTYPES = {"BOOLEAN": "bool", "INT": "int64", "BIGINT": "int64", "DOUBLE": "float64"}


def objects(values: list[Any]) -> Array:
    return numpy.fromiter(values, object, len(values))


def as_int64(values: Array) -> Array | None:
    """Returns an array of NumPy as 64-bit integers, if that is sure to change no value."""
    if values.dtype.kind == "f":
        small = numpy.abs(values) < exact_below(values.dtype.itemsize)
        exact = numpy.all(small & (values == numpy.floor(values)))
    else:
        exact = values.dtype.kind == "i" or (values.dtype.kind == "u" and numpy.all(values < 2**63))
    return values.astype("i8", copy=False) if exact else None


def _read(kind: str, value: Any) -> Array:
    """Returns an argument as an array of 64-bit integers, or else of the values of READERS."""
    if not is_several(kind, value):
        return objects([READERS[kind](value)]).reshape(())
    held = items(value)
    if isinstance(held, numpy.ndarray):
        if kind == "N" and (exact := as_int64(held)) is not None:
            return exact
        if not len(held):
            return objects([])
    elif kind == "N" and all(type(item) is int for item in held):
        return objects(held)
    if not any(is_several(kind, item) for item in held):
        return objects(list(map(READERS[kind], held)))
    rows = [_read(kind, item).astype(object) for item in held]
    if len({row.shape for row in rows}) > 1:
        raise ValueError("The rows of an array differ in their lengths.")
    return numpy.stack(rows)


def _unmasked(kind: str, value: Any) -> tuple[Array, Array]:
    """Returns the values of an argument, and which of them are masked."""
    if not isinstance(value, numpy.ma.MaskedArray) or (kind == "L" and value.dtype != object):
        return _read(kind, value), numpy.array(False)
    mask = numpy.ma.getmaskarray(value)
    kept = _read(kind, value.data[~mask])
    values = numpy.zeros(value.shape, kept.dtype)
    values[~mask] = kept
    return values, mask


def on_arrays(name: str, result: str, kinds: str, arguments: list[Any]) -> Any:
    """A masked array gives a masked result."""
    given, masks = zip(*map(_unmasked, kinds, arguments), strict=True)
    shape = numpy.broadcast_shapes(*(values.shape for values in given))
    masked = numpy.zeros(shape, bool)
    for mask in masks:
        masked |= mask
    is_masked = any(isinstance(one, numpy.ma.MaskedArray) for one in arguments)
    kept = ~masked.ravel() if is_masked else slice(None)
    flat = [numpy.broadcast_to(one, shape).ravel()[kept] if one.ndim else one for one in given]
    count = max((one.size for one in flat if one.ndim), default=1)
    starts = range(0, count, _MOST_ROWS)
    parts = [_call(name, result, flat, at, min(count, at + _MOST_ROWS)) for at in starts]
    if any(part.dtype == object for part in parts):
        parts = [part.astype(object) for part in parts]
    found = numpy.concatenate(parts) if parts else numpy.empty(0, _DTYPES.get(result, object))
    if not is_masked:
        return found.reshape(shape) if shape else found[0]
    values = numpy.zeros(masked.size, found.dtype)
    values[kept] = found
    return numpy.ma.MaskedArray(values.reshape(shape), masked)


def _column(values: Array, start: int, end: int) -> Column:
    if not values.ndim:
        return _columns.one(values.item())
    if values.dtype == object:
        return _columns.of_values(values[start:end].tolist())
    return _columns.integers(values[start:end])


def _call(name: str, result: str, arguments: list[Array], start: int, end: int) -> Array:
    columns = [_column(values, start, end) for values in arguments]
    if result in _columns.AS_JSON:
        make = RESULTS.get(result, int)
        rows = _columns.large(name, end - start, columns)
        return objects([None if row is None else make(row) for row in rows])
    nulls, values, ends = _columns.numbers(name, result, end - start, columns)
    if ends is not None:
        flat = values if result == "ARRAY" else tuple(values.tolist())
        values = objects([flat[i:j] for i, j in itertools.pairwise([0, *ends.tolist()])])
    if nulls.any():
        values = values.astype(object)
        values[nulls] = None
    return values
