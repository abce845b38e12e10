"""The commands of chisum, as functions."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, SupportsIndex

from chisum._frames import frame
from chisum._java import flags, run, word
from chisum._table import Folder, Table

if TYPE_CHECKING:
    import pandas

Number = SupportsIndex | float | str


def tabulate(*bounds: Number, out: Folder, **options: object) -> Table:
    """Makes or extends the table in ``out``, up to one bound on N or between two.

    A bound is a number, or text such as ``"2^28-1"``. With ``dry_run=True`` the estimate is
    printed, and nothing is written.
    """
    printed = run("tabulate", *map(word, bounds), *flags({"out": out, **options}))
    if options.get("dry_run"):
        print(printed, end="")
    return Table(out)


def merge(*sources: Folder | Table, out: Folder, **options: object) -> Table:
    """Gives the table in ``out`` all that the sources have."""
    run("merge", *flags({"out": out, **options}), "--", *map(word, sources))
    return Table(out)


def classno(discriminants: Number | Iterable[Number], **options: object) -> pandas.DataFrame:
    """Returns a row with ``d`` and ``h`` for each discriminant, in the order given.

    The keywords ``groups``, ``generators``, ``base`` and ``extremes`` add columns.
    """
    several = isinstance(discriminants, Iterable) and not isinstance(discriminants, str)
    words = list(map(word, discriminants if several else [discriminants]))  # type: ignore[arg-type]
    for text in words:
        # The reader of lists would take other text for a heading, or for several entries.
        if not re.fullmatch(r"[-+]?\d[-+*^.\de_]*", text):
            raise ValueError(f"{text!r} is no discriminant; give a whole number such as -163.")
    return _rows("classno", "--input=-", *flags(options), given="\n".join(["value", *words]))


def model(**options: object) -> pandas.DataFrame:
    """Returns the limit law of the twelfths: its moments and signs, or with ``bins`` its bins."""
    return _rows("model", *flags(options))


def _rows(*arguments: str, given: str = "") -> pandas.DataFrame:
    rows = json.loads(run(*arguments, "--format=json", given=given, notes=False))
    return frame(list(rows[0]), [list(row.values()) for row in rows])
