"""Calls a function of Java's list, on single values or on arrays."""

import json
import numbers
import operator
import re
from collections.abc import Callable, Iterable
from typing import Any, SupportsFloat, SupportsIndex

from chisum._forms import reduced
from chisum._service import ask

Whole = SupportsIndex | float | str
Wholes = Whole | Iterable[Any]
Reals = SupportsFloat | Iterable[Any]
Groups = Iterable[Any]

_RESULTS: dict[str, Callable[[Any], Any]] = {
    "BIGINTS": tuple,
    "FORM": lambda form: reduced(*form),
    "FORMS": lambda forms: tuple(reduced(*form) for form in forms),
}
_DTYPES = {"BOOLEAN": "bool", "INT": "int64", "BIGINT": "int64", "DOUBLE": "float64"}


def integer(value: Any) -> int | None:
    """Returns a value as an int, if it is an integer of Python, NumPy, Sage, PARI or the like."""
    try:
        return int(operator.index(value))
    except TypeError:
        return None


def _number(value: Any) -> str | None:
    """Spells one number for Java, or returns None for an array."""
    if (whole := integer(value)) is not None:
        return str(whole)
    if isinstance(value, str):
        return "'" + re.sub(r"[\t\r\n]", " ", value)
    if isinstance(value, numbers.Real):
        # Java refuses a float that may be a rounded integer, which depends on its size in bytes.
        return ("~" if getattr(value, "itemsize", 8) < 8 else "") + repr(float(value))
    if isinstance(value, Iterable):
        return None
    raise ValueError(f"{value!r} is not a number.")


def _group(value: Any) -> str | None:
    """Spells one list of numbers, or returns None for an array of such lists."""
    if _number(value) is not None:
        raise ValueError(f"{value!r} is no group; give its cyclic factors, such as (9, 3).")
    factors = [_number(factor) for factor in value]
    return None if None in factors else f"[{','.join(map(str, factors))}]"


def _flag(value: Any) -> str | None:
    return str(value).lower() if str(value) in ("True", "False") else _number(value)


_SPELLERS = {"N": _number, "L": _group, "B": _flag}


def call(name: str, result: str, kinds: str, *arguments: Any) -> Any:
    """Takes a letter for each argument: N for a number, L for a list, and B for a boolean."""
    given = [list(one) if hasattr(one, "__next__") else one for one in arguments]
    words = [_SPELLERS[kind](value) for kind, value in zip(kinds, given, strict=True)]
    if None in words:
        return _map(name, result, kinds, given)
    value = json.loads(ask(("call", name), "\t".join(words)))  # type: ignore[arg-type]
    return value if value is None or result not in _RESULTS else _RESULTS[result](value)


def _spelled(kind: str, value: Any) -> Any:
    """Spells a value, or all in it as lists within lists."""
    if kind == "N" and type(value) is int:
        return str(value)
    word = _SPELLERS[kind](value)
    if word is not None:
        return word
    # Only an array of integers is sure to lose nothing on its way to a list.
    items = value.tolist() if getattr(getattr(value, "dtype", None), "kind", "") == "i" else value
    return [_spelled(kind, item) for item in items]


def _map(name: str, result: str, kinds: str, arguments: list[Any]) -> Any:
    """Arrays are matched with each other and with single values as NumPy does it."""
    import numpy

    spelled = map(_spelled, kinds, arguments)
    columns = numpy.broadcast_arrays(*(numpy.array(words, dtype=object) for words in spelled))
    try:
        lines = list(map("\t".join, zip(*(column.flat for column in columns), strict=True)))
    except TypeError:
        raise ValueError(f"The rows of an array for {name} differ in their lengths.") from None
    answer = ask(("map", name, str(len(lines))), "\n".join(lines)) if lines else ""
    values = json.loads("[" + answer.replace("\t", ",") + "]")
    if result in _RESULTS:
        values = [None if value is None else _RESULTS[result](value) for value in values]
    dtype = object if None in values else _DTYPES.get(result, object)
    return numpy.fromiter(values, dtype, len(values)).reshape(columns[0].shape)
