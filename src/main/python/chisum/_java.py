"""Runs a command by the launcher, shows its progress, and turns its exit code into an exception."""

import contextlib
import io
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping

from chisum import _install, _messages
from chisum._integers import whole

_LAUNCHER = ["bash", str(_install.HOME / "jobs" / "chisum")]
_ERASE = "\x1b[K"


def word(value: object) -> str:
    """Spells a number or a path for the command line."""
    if isinstance(value, os.PathLike | str):
        return os.path.expanduser(os.fsdecode(value))
    return str(whole(value))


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
    return {**_install.environment(), "CHISUM_PYSPARK": str(_install.require_spark())}


def run(*arguments: str, given: str = "", notes: bool = True, any_code: bool = False) -> str:
    """Runs a command with the given standard input, and returns what it printed.

    A command that fails raises an exception. With ``any_code``, only one that printed nothing does.
    """
    environment = _environment()
    if _messages.is_screen():
        options = environment.get("CHISUM_JAVA_OPTS", "")
        environment["CHISUM_JAVA_OPTS"] = f"{options} -Dchisum.terminal=true"
    with tempfile.TemporaryFile() as stdin, tempfile.TemporaryFile() as stdout:
        stdin.write(given.encode())
        stdin.seek(0)
        try:
            process = subprocess.Popen(
                [*_LAUNCHER, *arguments],
                stdin=stdin,
                stdout=stdout,
                stderr=subprocess.PIPE,
                env=environment,
                start_new_session=True,
            )
        except FileNotFoundError:
            raise RuntimeError(f"The command {arguments[0]} needs Bash; install it.") from None
        with process:
            try:
                assert process.stderr is not None
                lines = io.TextIOWrapper(process.stderr, "utf-8", "replace", newline="")
                errors, cautions = _relay(lines, notes)
            except BaseException:
                _stop(process)
                raise
        stdout.seek(0)
        output = stdout.read().decode()
    for caution in cautions:
        _messages.warn(caution)
    if process.returncode == 0 or (any_code and output):
        return output
    message = " ".join(errors) or output.strip() or f"chisum ended with {process.returncode}."
    raise _messages.failure(process.returncode, message)


def _stop(launcher: subprocess.Popen[bytes]) -> None:
    """Gives Spark a moment to stop, and then kills all that the launcher has started.

    A table takes no harm from that, since no reader ever sees a part of a file.
    """
    launcher.terminate()
    try:
        launcher.wait(0.6)
    except subprocess.TimeoutExpired:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(launcher.pid, signal.SIGKILL)
        launcher.wait()


def _relay(lines: Iterable[str], notes: bool) -> tuple[list[str], list[str]]:
    """Shows progress and notes as they come, and returns the errors and the warnings."""
    errors, cautions = [], []
    for line in lines:
        if _ERASE in line:
            bar, line = line.split(_ERASE, 1)
            _messages.show_bar(bar)
        if line.startswith("chisum: "):
            errors.append(line.removeprefix("chisum: ").strip())
        elif line.startswith("Warning: "):
            cautions.append(line.removeprefix("Warning: ").strip())
        elif line.strip() and (notes or not line.startswith("Note: ")):
            _messages.show(line)
    return errors, cautions


def main() -> None:
    """Is the command ``chisum``: the launcher takes the place of this process."""
    try:
        environment = _environment()
        del environment["CHISUM_OWNER"]
        os.execvpe(_LAUNCHER[0], [*_LAUNCHER, *sys.argv[1:]], environment)
    except (OSError, RuntimeError) as failure:
        print(f"chisum: The launcher, a Bash script, cannot start: {failure}", file=sys.stderr)
        sys.exit(3)
