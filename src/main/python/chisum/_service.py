"""The Java that stays alive for this Python. Service.java describes what the two exchange."""

import atexit
import json
import os
import re
import socket
import struct
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from importlib.metadata import version
from typing import Any

from chisum import _install
from chisum._messages import Progress, failure, warn

Part = str | bytes | memoryview
Watcher = Callable[[float], None]

VERSION = version("chisum")
_HEAD = struct.Struct("<3i")


class _Ended(RuntimeError):
    """Java has ended before it gave a whole reply."""


def _command() -> list[str]:
    own = os.environ.get("CHISUM_JAVA_OPTS", "")
    site = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
    chosen = " ".join([own, *(os.environ.get(name, "") for name in site)])
    flags = [f"-XX:Flags={_install.HOME / 'conf' / 'java.defaults'}"]
    # Java refuses to start with two collectors.
    if not re.search(r"Use\w+GC\b|@|VMOptionsFile", chosen):
        flags.append("-XX:+UseParallelGC")
    # The functions need no Spark, and only a look at a table opens its jars.
    spark = _install.spark_home()
    path = os.pathsep.join(map(str, [_install.JAR, *([spark / "jars" / "*"] if spark else [])]))
    main = "io.github.chisum.cli.service.Service"
    return [_install.java(), *flags, *own.split(), "-cp", path, main]


def _channel() -> tuple[int, int]:
    """Returns the two ends of a channel that goes both ways, and has no address."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        name = rf"\\.\pipe\chisum-{os.urandom(16).hex()}"
        pipe = _winapi.CreateNamedPipe(name, _winapi.PIPE_ACCESS_DUPLEX, 0, 1, 0, 0, 0, 0)
        return msvcrt.open_osfhandle(pipe, 0), os.open(name, os.O_RDWR | os.O_BINARY)
    ours, its = socket.socketpair()
    ours.setblocking(True)
    its.setblocking(True)
    return ours.detach(), its.detach()


class _Java:
    """One process. Its channel is a bare descriptor, which a forked child can close at any time."""

    def __init__(self) -> None:
        command = _command()
        self._log = tempfile.TemporaryFile()
        self._unread = bytearray()
        self._number = 0
        self.is_ready = False
        self._channel, its_end = _channel()
        try:
            # In a session of its own, Ctrl-C at the prompt does not end it.
            self.process = subprocess.Popen(
                command,
                stdin=its_end,
                stdout=self._log,
                stderr=self._log,
                env=_install.environment(),
                start_new_session=True,
            )
        except OSError as cause:
            self.close()
            raise RuntimeError(f"{command[0]} cannot be run: {cause}") from None
        finally:
            os.close(its_end)

    def greet(self) -> None:
        its = json.loads(self.read()[1][0])
        if its != VERSION:
            raise RuntimeError(
                f"{_install.JAR} is of chisum {its}, and this package of {VERSION}; install it"
                " again."
            )

    def write(self, parts: Sequence[Part]) -> None:
        self._number = self._number % 10**9 + 1
        data = [part.encode(errors="replace") if isinstance(part, str) else part for part in parts]
        head = struct.pack(f"<{3 + len(data)}i", self._number, ord("?"), len(data), *map(len, data))
        rest = memoryview(b"".join([head, *data]))
        try:
            while rest:
                rest = rest[os.write(self._channel, rest) :]
        except ConnectionError:
            raise self._ended() from None

    def read(self) -> tuple[str, list[bytearray]]:
        """Returns the kind and the parts of the next packet."""
        number, kind, count = _HEAD.unpack(self._take(_HEAD.size))
        if number != self._number:
            raise RuntimeError("Java has sent something that answers no request.")
        return chr(kind), list(map(self._take, struct.unpack(f"<{count}i", self._take(4 * count))))

    def _take(self, length: int) -> bytearray:
        while len(self._unread) < length:
            try:
                more = os.read(self._channel, 1 << 16)
            except ConnectionError:
                more = b""
            if not more:
                raise self._ended()
            self._unread += more
        # What is taken may be a large array, so it is the rest that is copied.
        taken, self._unread = self._unread, self._unread[length:]
        del taken[length:]
        return taken

    def _ended(self) -> _Ended:
        code = self.process.wait()
        # A site's settings may have filled the log, and what matters is at its end.
        self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 2000))
        log = " ".join(self._log.read().decode(errors="replace").split())
        if "UnsupportedClassVersion" in log:
            return _Ended(f"{_install.java()} is too old; {_install.ADVICE}")
        return _Ended(f"Java has ended with {code}, and the next call starts another. {log}")

    def close(self) -> None:
        os.close(self._channel)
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


def _once(request: Sequence[Part], watch: Watcher) -> tuple[str, list[bytearray]]:
    """Returns the last packet of the reply.

    Java is ready only between two whole exchanges, so one that is cut short ends that Java.
    """
    global _java
    if _java is None or not _java.is_ready or _java.process.poll() is not None:
        stop()
        _java = _Java()
        _java.greet()
    java = _java
    java.is_ready = False
    java.write(request)
    kind, parts = java.read()
    while kind in "%#":
        (watch if kind == "%" else warn)(json.loads(parts[0]))
        kind, parts = java.read()
    java.is_ready = kind == "=" or not parts[0].startswith(b"[3,")
    return kind, parts


def exchange(request: Sequence[Part], watch: Watcher | None = None) -> list[bytearray]:
    """Sends the parts of a request, and returns those of its result.

    The watcher is told the progress five times a second, and may raise an exception to stop it.
    """
    progress = Progress()
    with _lock:
        was_idle = _java is not None and _java.is_ready
        try:
            try:
                kind, parts = _once(request, watch or progress)
            except _Ended:
                # A Java that was killed a moment before the call may still have seemed alive.
                if not was_idle or progress.seconds() > 0.5:
                    raise
                kind, parts = _once(request, watch or progress)
        except _Ended as ended:
            raise RuntimeError(str(ended).strip()) from None
        finally:
            if _java is not None and not _java.is_ready:
                stop()
            progress.erase()
    if kind == "!":
        raise failure(*json.loads(parts[0]))
    return parts


def ask(*words: str, watch: Watcher | None = None) -> Any:
    """Sends a request whose result is one value."""
    return json.loads(exchange(words, watch)[0].decode())
