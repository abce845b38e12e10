"""Calls a function of Java's list on columns. ArrayCall.java describes their layouts."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy

from chisum._service import Part, Watcher, exchange

Array = numpy.ndarray[Any, Any]
Column = tuple[str, Part, Part]

# The results that are nested, or may not fit 64 bits.
AS_JSON = {"FORM", "FORMS", "LARGE", "LARGES", "PAIRS"}


class Results(NamedTuple):
    """The values of all rows, and for lists also the place at which each row ends."""

    nulls: Array
    values: Array
    ends: Array | None


def _bytes(values: Array) -> Part:
    return numpy.ascontiguousarray(values, "<i8").view("u1").data


def one(value: object) -> Column:
    return "one", str(value), b""


def integers(values: Array) -> Column:
    return "numbers", _bytes(values), b""


def lists(values: Array, ends: Array) -> Column:
    return "lists", _bytes(values), _bytes(ends)


def of_values(values: Sequence[Any]) -> Column:
    """Takes ints, floats, booleans or lists of ints. What does not fit 64 bits goes as text."""
    try:
        if type(values[0]) is int:
            return integers(numpy.array(values, "i8"))
        if type(values[0]) is list:
            numbers = numpy.array([number for row in values for number in row], "i8")
            return lists(numbers, numpy.cumsum(list(map(len, values))))
    except OverflowError:
        pass
    return "text", "\n".join(map(str, values)), b""


def _reply(name: str, count: int, columns: list[Column], watch: Watcher | None) -> list[Any]:
    parts = [part for column in columns for part in column]
    return exchange(["map", name, str(count), *parts], watch)


def large(name: str, count: int, columns: list[Column], watch: Watcher | None = None) -> Any:
    """Calls a function whose result is among AS_JSON, and returns its values as lists."""
    return json.loads(_reply(name, count, columns, watch)[0])


def numbers(
    name: str, result: str, count: int, columns: list[Column], watch: Watcher | None = None
) -> Results:
    """Calls any other function."""
    nulls, values, *ends = _reply(name, count, columns, watch)
    found = numpy.frombuffer(values, "<f8" if result == "DOUBLE" else "<i8")
    return Results(
        numpy.frombuffer(nulls, bool),
        found.astype(bool) if result == "BOOLEAN" else found,
        numpy.frombuffer(ends[0], "<i8") if ends else None,
    )
