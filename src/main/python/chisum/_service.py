"""The Java that stays alive for this Python. Service.java describes what the two exchange."""

import atexit
import json
import os
import re
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterable

from chisum import _install
from chisum._messages import Progress, failure, warn

Watcher = Callable[[float], None]


class _Ended(RuntimeError):
    """Java has ended before it gave a whole reply."""


def _command() -> list[str]:
    own = os.environ.get("CHISUM_JAVA_OPTS", "")
    site = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    chosen = " ".join([own, *(os.environ.get(name, "") for name in site)])
    # Java's own messages would otherwise get among the replies.
    flags = ["-XX:+DisplayVMOutputToStderr", "-Xlog:all=off:stdout", "-Xlog:all=warning:stderr"]
    if not re.search(r"Use\w+GC\b|@|VMOptionsFile", chosen):
        flags.append("-XX:+UseParallelGC")
    if "MaxRAM" not in chosen:
        flags.append("-XX:MaxRAMPercentage=60")
    # The functions need no Spark, and only a look at a table opens its jars.
    spark = _install.spark_home()
    path = os.pathsep.join(map(str, [_install.JAR, *([spark / "jars" / "*"] if spark else [])]))
    main = "io.github.chisum.cli.service.Service"
    return [_install.java(), *flags, *own.split(), "-cp", path, main]


class _Java:
    """One process. Its pipes are bare descriptors, which a forked child can close at any time."""

    def __init__(self) -> None:
        command = _command()
        self._log = tempfile.TemporaryFile()
        self._unread = bytearray()
        self.is_ready = False
        its_input, self._requests = os.pipe()
        self._replies, its_output = os.pipe()
        try:
            # In a session of its own, Ctrl-C at the prompt does not end it.
            self.process = subprocess.Popen(
                command,
                stdin=its_input,
                stdout=its_output,
                stderr=self._log,
                env=_install.environment(),
                start_new_session=True,
            )
        except OSError as cause:
            self.close()
            raise RuntimeError(f"{command[0]} cannot be run: {cause}") from None
        finally:
            os.close(its_input)
            os.close(its_output)

    def write(self, data: bytes) -> None:
        rest = memoryview(data)
        try:
            while rest:
                rest = rest[os.write(self._requests, rest) :]
        except BrokenPipeError:
            raise self._ended() from None

    def read_line(self) -> str:
        searched = 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            more = os.read(self._replies, 1 << 16)
            if not more:
                raise self._ended()
            self._unread += more
        line = self._unread[:end].decode()
        del self._unread[: end + 1]
        return line

    def _ended(self) -> _Ended:
        code = self.process.wait()
        self._log.seek(0)
        log = " ".join(self._log.read(2000).decode(errors="replace").split())
        if re.search("UnsupportedClassVersion|Unrecognized option: -Xlog", log):
            return _Ended(f"{_install.java()} is too old; {_install.ADVICE}")
        return _Ended(f"Java has ended with {code}, and the next call starts another. {log}")

    def close(self) -> None:
        os.close(self._requests)
        os.close(self._replies)
        self._log.close()


_lock = threading.Lock()
_java: _Java | None = None


def stop() -> None:
    """Ends Java, if it runs. The next call starts another."""
    global _java
    java, _java = _java, None
    if java is not None:
        java.process.kill()
        java.close()
        java.process.wait()


def _forget() -> None:
    """A forked child leaves its parent's Java alone, and starts its own."""
    global _java, _lock
    java, _java, _lock = _java, None, threading.Lock()
    if java is not None:
        java.process.returncode = 0
        java.close()


atexit.register(stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_forget)


def _exchange(request: bytes, watch: Watcher) -> str:
    """Returns the last line of the reply.

    Java is ready only between two whole exchanges. So however one is cut short, what is left of it
    can never pass for the answer to a later call.
    """
    global _java
    if _java is None or not _java.is_ready or _java.process.poll() is not None:
        stop()
        _java = _Java()
        _java.read_line()
    java = _java
    java.is_ready = False
    java.write(request)
    while (line := java.read_line())[0] in "%#":
        if line[0] == "%":
            watch(float(line[1:]))
        else:
            warn(json.loads(line[1:]))
    java.is_ready = not line.startswith("![3,")
    return line


def ask(words: Iterable[str], body: str = "", watch: Watcher | None = None) -> str:
    """Sends a request, and returns the text of its result.

    The watcher is told the progress five times a second, and may raise an exception to stop it.
    """
    data = body.encode(errors="replace")
    head = "\t".join(words)
    if "\n" in head:
        raise ValueError(f"{head!r} has a line break in it.")
    request = f"{len(data)}\t{head}\n".encode(errors="replace") + data
    progress = Progress()
    with _lock:
        was_idle = _java is not None and _java.is_ready
        try:
            try:
                line = _exchange(request, watch or progress)
            except _Ended:
                # A Java that was killed a moment before the call may still have seemed alive.
                if not was_idle or progress.seconds() > 0.5:
                    raise
                line = _exchange(request, watch or progress)
        except _Ended as ended:
            raise RuntimeError(str(ended).strip()) from None
        finally:
            if _java is not None and not _java.is_ready:
                stop()
            progress.erase()
    if line[0] == "!":
        raise failure(*json.loads(line[1:]))
    return line[1:]
