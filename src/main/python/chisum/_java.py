"""Runs the launcher, shows its progress, and turns its exit codes into exceptions."""

import importlib.util
import io
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path

HOME = Path(__file__).parent / "home"
_LAUNCHER = ["bash", str(HOME / "jobs" / "chisum")]
_ERASE = "\x1b[K"
_WIDTH = 79


class CheckFailed(Exception):
    """A value did not pass one of chisum's checks, or two tables differ."""


class TableWarning(UserWarning):
    """A warning of a command, such as that a table is unfinished or has failed a check."""


def word(value: object) -> str:
    """Spells a number or a path for the command line. A float must be an exact whole number."""
    if isinstance(value, float):
        if not value.is_integer() or abs(value) >= 2**53:
            raise ValueError(f"{value} is no exact whole number; give an int or a string.")
        return str(int(value))
    return os.fsdecode(value) if isinstance(value, os.PathLike) else str(value)


def flags(options: Mapping[str, object]) -> list[str]:
    """Turns keywords into the options of a command."""
    words = []
    for keyword, value in options.items():
        flag = "--" + keyword.replace("_", "-")
        if value is True:
            words.append(flag)
        elif isinstance(value, Mapping):
            words += [f"{flag}={key}={setting}" for key, setting in value.items()]
        elif isinstance(value, list | tuple | range):
            words.append(f"{flag}={','.join(map(word, value))}")
        elif value is not None and value is not False:
            words.append(f"{flag}={word(value)}")
    return words


def _environment() -> dict[str, str]:
    # Finding pyspark is quick, and importing it is not.
    pyspark = importlib.util.find_spec("pyspark")
    if pyspark is None or pyspark.origin is None:
        raise RuntimeError("chisum takes Spark from the package pyspark, which is not installed.")
    return {**os.environ, "CHISUM_PYSPARK": str(Path(pyspark.origin).parent)}


def run(*arguments: str, given: str = "", accept: str | None = None, notes: bool = True) -> str:
    """Runs a command with the given standard input, and returns what it printed.

    A command that fails raises an exception, unless its output has the text ``accept``.
    """
    environment = _environment()
    if sys.stderr.isatty() or "ipykernel" in sys.modules:
        options = environment.get("CHISUM_JAVA_OPTS", "")
        environment["CHISUM_JAVA_OPTS"] = f"{options} -Dchisum.terminal=true"
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(given.encode())
        stdin.seek(0)
        with subprocess.Popen(
            [*_LAUNCHER, *arguments],
            stdin=stdin,
            stdout=stdout,
            stderr=subprocess.PIPE,
            env=environment,
        ) as process:
            try:
                assert process.stderr is not None
                lines = io.TextIOWrapper(process.stderr, "utf-8", "replace", newline="")
                errors, cautions = _relay(lines, notes)
            except BaseException:
                # The launcher passes the signal on, and ends only when Java has.
                process.terminate()
                process.wait()
                raise
        stdout.seek(0)
        output = stdout.read().decode()
    for caution in cautions:
        warnings.warn(caution, TableWarning, stacklevel=3)
    if process.returncode == 0 or (accept is not None and accept in output):
        return output
    message = " ".join(errors) or output.strip() or f"chisum ended with {process.returncode}."
    raise {1: CheckFailed, 2: ValueError}.get(process.returncode, RuntimeError)(message)


def _relay(lines: Iterable[str], notes: bool) -> tuple[list[str], list[str]]:
    """Shows progress and notes as they come, and returns the errors and the warnings."""
    errors, cautions = [], []
    for line in lines:
        if _ERASE in line:
            # A notebook knows the carriage return, but not the code that erases a line.
            bar, line = line.split(_ERASE, 1)
            sys.stderr.write(bar.ljust(_WIDTH) + "\r")
        if line.startswith("chisum: "):
            errors.append(line.removeprefix("chisum: ").strip())
        elif line.startswith("Warning: "):
            cautions.append(line.removeprefix("Warning: ").strip())
        elif line.strip() and (notes or not line.startswith("Note: ")):
            sys.stderr.write(line)
        sys.stderr.flush()
    return errors, cautions


def main() -> None:
    """Is the command ``chisum``: the launcher takes the place of this process."""
    try:
        os.execvpe(_LAUNCHER[0], [*_LAUNCHER, *sys.argv[1:]], _environment())
    except (OSError, RuntimeError) as failure:
        print(f"chisum: The launcher, a Bash script, cannot start: {failure}", file=sys.stderr)
        sys.exit(3)
