"""Calls a function of Java's list, on single values or on arrays."""

import numbers
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Any, SupportsFloat

from chisum._forms import reduced
from chisum._integers import Whole, index, is_array, items, whole
from chisum._service import ask

Wholes = Whole | Iterable[Any]
Reals = SupportsFloat | Iterable[Any]
Groups = Iterable[Any]

RESULTS: dict[str, Callable[[Any], Any]] = {
    "BIGINTS": tuple,
    "LARGES": tuple,
    "PAIRS": lambda pairs: tuple(map(tuple, pairs)),
    "FORM": lambda form: reduced(*form),
    "FORMS": lambda forms: tuple(reduced(*form) for form in forms),
}


def _real(value: Any) -> float:
    return float(value) if isinstance(value, numbers.Real | Decimal) else float(whole(value))


def _flag(value: Any) -> bool:
    if str(value) not in ("True", "False"):
        raise ValueError(f"{value!r} is neither True nor False.")
    return bool(value)


def _group(value: Any) -> list[int]:
    if not is_array(value):
        raise ValueError(f"{value!r} is no group; give its cyclic factors, such as (9, 3).")
    return list(map(whole, items(value)))


# How to read one argument of each kind: a whole number, a real one, a boolean, and a list.
READERS: dict[str, Callable[[Any], Any]] = {"N": whole, "R": _real, "B": _flag, "L": _group}


def is_several(kind: str, value: Any) -> bool:
    """Tells whether an argument is an array of values. No iterator is left in it."""
    if index(value) is not None or not is_array(value):
        return False
    if kind != "L":
        return True
    # An empty list is the trivial group, but an empty array of objects has no groups.
    held = items(value)
    return is_array(held[0]) if len(held) else str(getattr(held, "dtype", "")) == "object"


def call(name: str, result: str, kinds: str, *arguments: Any) -> Any:
    """Takes a letter of READERS for each argument."""
    if result != "ARRAY" and not kinds.strip("N") and {*map(type, arguments)} == {int}:
        return _single(name, result, map(str, arguments))
    given = [list(one) if hasattr(one, "__next__") else one for one in arguments]
    if result == "ARRAY" or any(map(is_several, kinds, given)):
        # Importing NumPy takes longer than a first call.
        from chisum._arrays import on_arrays

        return on_arrays(name, result, kinds, given)
    words = [str(READERS[kind](value)) for kind, value in zip(kinds, given, strict=True)]
    return _single(name, result, words)


def _single(name: str, result: str, words: Iterable[str]) -> Any:
    value = ask("call", name, *words)
    return value if value is None or result not in RESULTS else RESULTS[result](value)
