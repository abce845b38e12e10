"""The commands of chisum, as functions."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING

from chisum._frames import frame
from chisum._integers import Whole, is_array, items, whole
from chisum._java import flags, run, word
from chisum._service import ask
from chisum._table import Folder, Table

if TYPE_CHECKING:
    import pandas

# The flags that each command has in the Java that stays alive, beside the base.
_FLAGS = {
    "classno": {"groups", "generators", "extremes", "orders", "radicands", "absolute"},
    "model": {"primes", "bins"},
    "relations": {"all"},
}


def tabulate(*bounds: Whole, out: Folder, **options: object) -> Table:
    """Makes or extends the table in ``out``, up to one bound on N or between two.

    A bound is a number, or text such as ``"2^28-1"``. With ``dry_run=True`` the estimate is
    printed, and nothing is written.
    """
    printed = run("tabulate", *map(word, bounds), *flags({"out": out, **options}))
    if options.get("dry_run"):
        print(printed, end="")
    return Table(out)


def merge(*sources: Folder | Iterable[Folder], out: Folder, **options: object) -> Table:
    """Gives the table in ``out`` all that the sources have. They may come as a list."""
    lists = ([one] if isinstance(one, str | os.PathLike) else one for one in sources)
    folders = [word(folder) for some in lists for folder in some]
    run("merge", *flags({"out": out, **options}), "--", *folders)
    return Table(out)


def classno(
    discriminants: Whole | Iterable[Whole], *, tuples: bool = True, **options: object
) -> pandas.DataFrame:
    """Returns a row with ``d`` and ``h`` for each discriminant, in the order given.

    The keywords ``groups``, ``generators``, ``base`` and ``extremes`` add columns. Each group is a
    tuple, which pandas can count, or with ``tuples=False`` a list.

    >>> classno([-23, -3299], groups=True)
          d   h invariants
    0   -23   3       (3,)
    1 -3299  27     (9, 3)
    """
    values = items(discriminants) if is_array(discriminants) else [discriminants]
    # A masked entry has no row.
    kept = values.compressed() if hasattr(values, "compressed") else values
    return _rows("classno", options, [str(whole(value)) for value in kept], tuples)


def model(**options: object) -> pandas.DataFrame:
    """Returns the limit law: its moments and signs, or with ``bins`` its bins.

    It is that of the twelfths, unless ``base`` is 5, 8 or 10.

    >>> round(model(base=10).query("signs == '++' and k == 0").negative.item(), 5)
    0.02993
    """
    return _rows("model", options)


def relations(base: Whole, **options: object) -> pandas.DataFrame:
    """Returns what Theorem 3.2 says of the sums of a base, or with ``all`` what all relations say.

    >>> relations(10, all=True).query("pattern == 'χ(2) = -1, χ(5) = 1'").relation.iloc[0]
    'E_0 = h'
    """
    unknown = options.keys() - _FLAGS["relations"]
    if unknown:
        raise ValueError(f"relations has no option {unknown.pop()}.")
    return _rows("relations", {"base": base, **options})


def _rows(
    command: str,
    options: Mapping[str, object],
    entries: list[str] | None = None,
    tuples: bool = False,
) -> pandas.DataFrame:
    chosen = [name for name, value in options.items() if name != "base" and value]
    if _FLAGS[command].issuperset(chosen):
        base = "".join(flags({"base": options.get("base")})).removeprefix("--base=")
        names, *rows = ask(command, base, "\n".join(entries or []), *chosen)
        return frame(names, rows, tuples)
    # Only the command itself knows its rarer options.
    listed = [] if entries is None else ["--input=-"]
    given = "\n".join(["value", *(entries or [])])
    printed = run(command, *listed, *flags(options), "--format=json", given=given, notes=False)
    found = json.loads(printed)
    return frame(list(found[0]), [list(row.values()) for row in found], tuples)
