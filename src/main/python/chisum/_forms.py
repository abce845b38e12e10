"""Binary quadratic forms. Java does their arithmetic."""

from __future__ import annotations

import json
import operator
from collections.abc import Callable, Iterator
from typing import Any, SupportsIndex

from chisum._service import ask


def _call(name: str, *arguments: object) -> Any:
    return json.loads(ask(("call", name), "\t".join(map(str, arguments))))


def _whole(value: SupportsIndex) -> int:
    try:
        return int(operator.index(value))
    except TypeError:
        raise ValueError(f"{value!r} is not an integer.") from None


class Form:
    """A class of primitive, positive definite forms ax² + bxy + cy², held as its reduced form.

    The classes of one discriminant, which may go down to −10^36, are a group under ``*``.

    >>> Form(13, 0, 2)
    Form(2, 0, 13)
    >>> f = Form(3, 2, 9)
    >>> f * f, f**-3, f.inverse()
    (Form(3, -2, 9), Form(1, 0, 26), Form(3, -2, 9))
    >>> f.order(), f.discriminant, f(1, -1)
    (3, -104, 10)
    """

    __slots__ = ("_coefficients",)
    _coefficients: tuple[int, int, int]

    def __new__(cls, a: SupportsIndex, b: SupportsIndex, c: SupportsIndex) -> Form:
        return reduced(*_call("reduce_form", [_whole(a), _whole(b), _whole(c)]))

    @property
    def a(self) -> int:
        """The coefficient of x², which is the least value of the form."""
        return self._coefficients[0]

    @property
    def b(self) -> int:
        """The coefficient of xy."""
        return self._coefficients[1]

    @property
    def c(self) -> int:
        """The coefficient of y²."""
        return self._coefficients[2]

    @property
    def discriminant(self) -> int:
        """b² − 4ac."""
        return self.b * self.b - 4 * self.a * self.c

    def inverse(self) -> Form:
        """Returns the class of (a, −b, c)."""
        return self**-1

    def order(self) -> int:
        """Returns the least k above 0 for which the k-th power is the principal class."""
        return int(_call("form_order", list(self)))

    def __mul__(self, other: Form) -> Form:
        if not isinstance(other, Form):
            return NotImplemented
        return reduced(*_call("compose", list(self), list(other)))

    def __pow__(self, exponent: SupportsIndex) -> Form:
        return reduced(*_call("form_power", list(self), _whole(exponent)))

    def __call__(self, x: SupportsIndex, y: SupportsIndex) -> int:
        """Returns the value of the reduced form."""
        u, v = _whole(x), _whole(y)
        return self.a * u * u + self.b * u * v + self.c * v * v

    def __iter__(self) -> Iterator[int]:
        return iter(self._coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self._coefficients == other._coefficients

    def __lt__(self, other: Form) -> bool:
        """Forms are sorted by their coefficients, which lets pandas group them."""
        if not isinstance(other, Form):
            return NotImplemented
        return self._coefficients < other._coefficients

    def __hash__(self) -> int:
        return hash(self._coefficients)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A Form cannot be changed.")

    def __reduce__(self) -> tuple[Callable[[int, int, int], Form], tuple[int, int, int]]:
        return reduced, self._coefficients

    def __repr__(self) -> str:
        return f"Form{self._coefficients}"


def reduced(a: int, b: int, c: int) -> Form:
    """Makes a form that is known to be reduced. Stored pickles name this function."""
    form = object.__new__(Form)
    object.__setattr__(form, "_coefficients", (a, b, c))
    return form


def forms(d: SupportsIndex) -> tuple[Form, ...]:
    """Returns every class of the field or the order of discriminant d, by ascending a and b.

    >>> forms(-108)
    (Form(1, 0, 27), Form(4, -2, 7), Form(4, 2, 7))
    """
    return tuple(reduced(*form) for form in _call("forms", _whole(d)))
