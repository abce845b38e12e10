"""Exceptions, warnings and progress: all that chisum tells a user beside its results."""

import contextlib
import os
import sys
import time
import warnings
from types import FrameType

_WIDTH = 79


class CheckFailed(Exception):
    """A value did not pass one of chisum's checks, or two tables differ."""


class TableWarning(UserWarning):
    """A warning of chisum, such as that a table is unfinished or has failed a check."""


def failure(code: int, message: str) -> Exception:
    """Returns the exception for an exit code."""
    return {1: CheckFailed, 2: ValueError}.get(code, RuntimeError)(message)


def warn(message: str) -> None:
    """Warns at the line that has called chisum, each time that it does."""
    frame: FrameType = sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame = frame.f_back
    # Without a registry, Python does not hide a warning that this line has had before.
    warnings.warn_explicit(
        message,
        TableWarning,
        frame.f_code.co_filename,
        frame.f_lineno,
        frame.f_globals.get("__name__", "__main__"),
    )


def is_screen() -> bool:
    """Tells whether a bar can be drawn on standard error, which may be any object or None."""
    with contextlib.suppress(AttributeError, ValueError):
        return "ipykernel" in sys.modules or sys.stderr.isatty()
    return False


def show(text: str) -> None:
    with contextlib.suppress(AttributeError, ValueError):
        sys.stderr.write(text)
        sys.stderr.flush()


def show_bar(text: str) -> None:
    """Draws over the last bar. A notebook knows the carriage return, but no code that erases."""
    show(text.ljust(_WIDTH) + "\r")


class Progress:
    """A bar for a long call on a screen, and a line now and then anywhere else."""

    def __init__(self, activity: str = "Computing") -> None:
        self._activity = activity
        self._started = time.monotonic()
        self._next_line = 5.0
        self._drawn = False

    def seconds(self) -> float:
        return time.monotonic() - self._started

    def __call__(self, share: float) -> None:
        seconds = self.seconds()
        state = f"{int(100 * share)}%, {seconds:.0f} s"
        # The rate so far says nothing at the very start or the very end.
        if 0.005 < share < 0.995:
            state += f", about {max(1, seconds / share - seconds):,.0f} s left"
        if is_screen() and seconds > 0.5:
            self._drawn = True
            show_bar(f"{self._activity} {('█' * int(30 * share)).ljust(30, '░')} {state}")
        elif seconds > self._next_line:
            self._next_line = seconds + min(600, max(10, seconds / 4))
            show(f"{self._activity}: {state}\n")

    def erase(self) -> None:
        if self._drawn:
            show_bar("")
