"""Class numbers of imaginary quadratic fields, and the sums of their characters.

>>> class_group(-3299)
(9, 3)
>>> class_number([-23, -47])
array([3, 5])

The functions of commands take their flags as keywords: ``groups=True`` is ``--groups``,
``base=[5, 10]`` is ``--base 5,10``, and ``no_twelfths=True`` is ``--no-twelfths``.
Bad input raises ValueError, a failed check CheckFailed, and any other failure RuntimeError.
"""

from chisum import _functions, _service
from chisum._commands import classno, merge, model, relations, tabulate
from chisum._forms import Form, forms
from chisum._functions import *  # noqa: F403
from chisum._messages import CheckFailed, TableWarning
from chisum._spark import spark_session
from chisum._table import Table, open

__version__ = _service.VERSION
__all__ = [
    "CheckFailed",
    "Form",
    "Table",
    "TableWarning",
    "classno",
    "forms",
    "merge",
    "model",
    "open",
    "relations",
    "spark_session",
    "tabulate",
]
__all__ += _functions.__all__
