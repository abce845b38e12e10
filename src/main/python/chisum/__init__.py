"""Class numbers of imaginary quadratic fields, and the sums of their characters.

The functions run the commands of chisum, and take their flags as keywords: ``groups=True`` is
``--groups``, ``base=[5, 10]`` is ``--base 5,10``, and ``no_twelfths=True`` is ``--no-twelfths``.
Bad input raises ValueError, a failed check CheckFailed, and any other failure RuntimeError.
"""

from importlib.metadata import version

from chisum._commands import classno, merge, model, tabulate
from chisum._java import CheckFailed, TableWarning
from chisum._spark import spark_session
from chisum._table import Table, open

__version__ = version("chisum")
__all__ = [
    "CheckFailed",
    "Table",
    "TableWarning",
    "classno",
    "merge",
    "model",
    "open",
    "spark_session",
    "tabulate",
]
