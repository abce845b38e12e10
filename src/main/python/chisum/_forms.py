"""Binary quadratic forms. Java does their arithmetic."""

from __future__ import annotations

import functools
import struct
from collections.abc import Callable, Iterator
from typing import Any

from chisum._integers import Whole, whole
from chisum._service import ask, exchange


def _call(name: str, *arguments: object) -> Any:
    return ask("call", name, *map(str, arguments))


@functools.total_ordering
class Form:
    """A class of primitive, positive definite forms ax² + bxy + cy², held as its reduced form.

    The classes of one discriminant, which may have 8,192 bits, are a group under ``*`` and ``/``.
    ``order``, ``genus`` and ``log`` need the class group, and so |D| ≤ 10^36.

    >>> Form(13, 0, 2)
    Form(2, 0, 13)
    >>> f = Form(3, 2, 9)
    >>> f * f, f**-3, f.inverse()
    (Form(3, -2, 9), Form(1, 0, 26), Form(3, -2, 9))
    >>> f.order(), f.discriminant, f(1, -1)
    (3, -104, 10)
    """

    __slots__ = ("_coefficients", "_given")
    _coefficients: tuple[int, int, int]
    _given: tuple[int, int, int]

    def __new__(cls, a: Whole, b: Whole, c: Whole) -> Form:
        given = whole(a), whole(b), whole(c)
        form = reduced(*_call("reduce_form", list(given)))
        object.__setattr__(form, "_given", given)
        return form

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

    def genus(self) -> tuple[int, ...]:
        """Returns the values of ``genus_characters(d)`` on the class.

        >>> Form(2, 0, 13).genus()
        (-1, -1)
        """
        return tuple(_call("form_genus", list(self)))

    def log(self) -> tuple[int, ...]:
        """Returns its exponents on ``class_group_generators(d)``, each below its factor.

        >>> (Form(5, 1, 165) ** 7 / Form(11, 1, 75)).log()
        (7, 2)
        """
        return tuple(_call("form_log", list(self)))

    def __truediv__(self, other: Form) -> Form:
        return self * other.inverse() if isinstance(other, Form) else NotImplemented

    def __mul__(self, other: Form) -> Form:
        if not isinstance(other, Form):
            return NotImplemented
        return reduced(*_call("compose", list(self), list(other)))

    def __pow__(self, exponent: Whole) -> Form:
        return reduced(*_call("form_power", list(self), whole(exponent)))

    def __call__(self, x: Whole, y: Whole) -> int:
        """Returns its value. A form that was given unreduced has two meanings, and refuses."""
        if self._given != self._coefficients:
            raise ValueError(
                f"Form{self._given} is held as its reduced form, which takes other values at the"
                f" same x and y; call {self!r} if you mean that."
            )
        u, v = whole(x), whole(y)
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
        return reduced if self._given == self._coefficients else Form, self._given

    def __repr__(self) -> str:
        return f"Form{self._coefficients}"


def reduced(a: int, b: int, c: int) -> Form:
    """Makes a form that is known to be reduced. Stored pickles name this function."""
    form = object.__new__(Form)
    object.__setattr__(form, "_coefficients", (a, b, c))
    object.__setattr__(form, "_given", form._coefficients)
    return form


def forms(d: Whole) -> tuple[Form, ...]:
    """Returns every class of the field or the order of discriminant d, by ascending a and b.

    >>> forms(-108)
    (Form(1, 0, 27), Form(4, -2, 7), Form(4, 2, 7))
    """
    d = whole(d)
    pairs = struct.iter_unpack("<2q", exchange(["map", "forms", "1", "one", str(d), b""])[1])
    return tuple(reduced(a, b, (b * b - d) // (4 * a)) for a, b in pairs)
