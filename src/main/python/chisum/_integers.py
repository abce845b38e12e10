"""The one reader of integers. It takes a value exactly, or refuses it."""

import decimal
import numbers
import operator
import re
from collections.abc import Iterator, Sequence, Set, ValuesView
from typing import Any, SupportsIndex

from chisum._service import ask

Whole = SupportsIndex | float | str

# A float of so many bytes holds every integer below this.
_EXACT_BELOW = {2: 2**11, 4: 2**24}


def index(value: Any) -> int | None:
    """Returns a value as an int, if it is an integer of Python, NumPy, Sage, PARI or the like."""
    try:
        return int(operator.index(value))
    except TypeError:
        return None


def exact_below(size: int) -> int:
    """Returns the bound from which a float of so many bytes may be a rounded integer."""
    return _EXACT_BELOW.get(size, 2**53)


def whole(value: Any) -> int:
    """Reads an integer, text such as "-10^24-7", or another number that is surely whole."""
    if type(value) is int:
        return value
    if (number := index(value)) is not None:
        return number
    if isinstance(value, str):
        return int(value if re.fullmatch("-?[0-9]{1,99}", value) else ask("number", value))
    if isinstance(value, decimal.Decimal | numbers.Rational):
        given: Any = value
        if given == given and abs(given) < 10**3000 and given == int(given):
            return int(given)
    elif isinstance(value, numbers.Real):
        real = float(value)
        if real.is_integer() and abs(real) < exact_below(getattr(value, "itemsize", 8)):
            return int(real)
    else:
        raise ValueError(f"{_short(value)} is not a number.")
    raise ValueError(f"{value} is no exact whole number; give an int or a string.")


def _short(value: object) -> str:
    text = repr(value)
    return text if len(text) < 60 and "\n" not in text else f"A {type(value).__name__}"


def is_array(value: Any) -> bool:
    """Tells whether a value is several. Much that can be iterated is not, such as 23/4 in PARI."""
    if type(value) is int or isinstance(value, str | bytes | bytearray | memoryview):
        return False
    if isinstance(value, Sequence | Iterator | Set | ValuesView):
        return True
    if type(value).__name__ == "Gen":
        return value.type() in ("t_VEC", "t_COL", "t_VECSMALL")
    if type(value).__module__.startswith("sage.modules."):
        return True
    # A single number of NumPy has an empty shape, and a table has columns.
    several = getattr(value, "shape", None) != () and not hasattr(value, "columns")
    return several and hasattr(value, "__array__")


def items(value: Any) -> Any:
    """Returns an array as a list or as a NumPy array, in which each float still has its size."""
    if not hasattr(value, "__array__") or type(value).__module__.startswith("sage."):
        return value if isinstance(value, list | tuple) else list(value)
    import numpy

    own = getattr(getattr(value, "dtype", None), "numpy_dtype", None)
    if own is not None and own.kind == "f":
        return value.to_numpy(own, na_value=numpy.nan)
    return numpy.asanyarray(value)
