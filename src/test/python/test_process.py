"""Tests that the Java process is never the user's problem."""

import concurrent.futures
import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import chisum
import pytest

# Gauss's list has the least field of each odd class number.
KNOWN = {-23: 3, -47: 5, -71: 7, -199: 9, -167: 11, -191: 13, -239: 15, -383: 17}
# A proof for each of these takes seconds.
SLOW = [-(10**35) - 3 - 4 * i for i in range(200)]


def processes():
    """Returns the id, the parent's id and the command of each living process."""
    command = ["ps", "-eww", "-o", "pid=,ppid=,stat=,args="]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    rows = (line.split(None, 3) for line in lines)
    return [(int(pid), int(parent), args) for pid, parent, state, args in rows if state[0] != "Z"]


def javas_of(parent):
    """A command's Java is a child of the launcher."""
    living = processes()
    parents = {parent} | {pid for pid, its, _ in living if its == parent}
    return [pid for pid, its, args in living if its in parents and "io.github.chisum" in args]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(
    "call",
    [
        lambda table: chisum.order_class_number(SLOW),
        lambda table: chisum.classno(SLOW, orders=True),
        lambda table: chisum.character_path(-(10**16) + 5, 1000),
        lambda table: table.sql("SELECT order_class_number(unnest(?))", [list(map(str, SLOW))]),
        lambda table: table.sql("SELECT sum(hash(range)) FROM range(1e14::BIGINT)"),
    ],
)
def test_an_interrupt_stops_a_call_and_the_next_one_works(call, table):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Timer(1, os.kill, [os.getpid(), signal.SIGINT]).start()
        with pytest.raises(KeyboardInterrupt):
            call(table)
    finally:
        signal.signal(signal.SIGINT, before)
    assert chisum.class_number(-23) == 3
    assert len(javas_of(os.getpid())) == 1


def test_a_killed_java_is_replaced():
    chisum.class_number(-23)
    os.kill(*javas_of(os.getpid()), signal.SIGKILL)
    assert chisum.class_number(-47) == 5
    threading.Timer(1, os.kill, [*javas_of(os.getpid()), signal.SIGKILL]).start()
    with pytest.raises(RuntimeError, match="Java has ended"):
        chisum.order_class_number(SLOW)
    assert chisum.class_number(-71) == 7


def test_the_call_after_a_lack_of_memory_works(python):
    script = """
        import chisum
        try:
            chisum.interval_sums([-163] * 100_000, 1000)
        except RuntimeError as failure:
            print(failure)
        print(chisum.class_number(-23))"""
    printed = python(script, env={**os.environ, "CHISUM_JAVA_OPTS": "-Xmx24m"})
    assert "memory" in printed and printed.endswith("\n3\n")


def test_nothing_that_java_prints_gets_among_its_own_answers(python, tmp_path):
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    real = shutil.which(
        "java", path=os.environ.get("JAVA_HOME") and f"{os.environ['JAVA_HOME']}/bin"
    )
    java.write_text(f"#!/bin/sh\necho =1\nexec '{real}' \"$@\"\n")
    java.chmod(0o755)
    script = f"""
        import chisum
        print([chisum.class_number(d) for d in {list(KNOWN)}])
        print(set(chisum.interval_sums([-43] * 50_000, 4)))"""
    noisy = {"JAVA_HOME": str(tmp_path), "JAVA_TOOL_OPTIONS": "-verbose:class -verbose:gc -Xmn2m"}
    printed = python(script, env={**os.environ, **noisy})
    assert printed == f"{list(KNOWN.values())}\n{{(0, 3, -3, 0)}}\n"


def test_a_crash_and_another_version_are_failures_of_java(python, tmp_path):
    script = """
        import chisum, os, signal, threading
        def attempt(*ds):
            try:
                chisum.order_class_number(ds)
            except RuntimeError as failure:
                print(failure)
        attempt(-23)
        threading.Timer(1, os.kill, [chisum._service._java.process.pid, signal.SIGSEGV]).start()
        attempt(*(-(10**35) - 3 - 4 * i for i in range(200)))
        chisum._service.VERSION = "0.9"
        attempt(-23)"""
    crash, version = python(script, cwd=tmp_path).splitlines()
    assert "Java has ended" in crash and "this package of 0.9" in version


def test_the_forms_that_pass_the_test_of_memory_fit(python):
    """The class numbers are 561,008 and 2,000,000, from PARI/GP 2.15.2."""
    script = """
        import chisum
        for d in (-10**12 - 239, -4 * 10**13):
            try:
                print(len(chisum.forms(d)))
            except ValueError as refusal:
                print("heap" in str(refusal))"""
    assert python(script, env={**os.environ, "CHISUM_JAVA_OPTS": "-Xmx64m"}) == "561008\nTrue\n"


def test_each_thread_gets_its_own_answers():
    ds = list(KNOWN) * 300
    with concurrent.futures.ThreadPoolExecutor(8) as threads:
        assert list(threads.map(chisum.class_number, ds)) == [KNOWN[d] for d in ds]


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_each_process_gets_its_own_answers(start, python):
    # A thread of the parent is in the middle of a call when the children are made.
    script = f"""
        import chisum, multiprocessing, threading
        KNOWN = {KNOWN}
        def ask():
            answers.extend(chisum.class_number(-163) for _ in range(3000))
        if __name__ == "__main__":
            answers = [chisum.class_number(-163)]
            thread = threading.Thread(target=ask)
            thread.start()
            with multiprocessing.get_context({start!r}).Pool(2) as pool:
                found = pool.map(chisum.class_number, list(KNOWN) * 200)
            thread.join()
            print(found == list(KNOWN.values()) * 200, answers == [1] * 3001)"""
    assert python(script) == "True True\n"


@pytest.mark.parametrize(
    "call",
    [
        "chisum.class_number(-3); time.sleep(300)",
        f"chisum.order_class_number({SLOW})",
        "chisum.tabulate('1e10', out=sys.argv[1], no_rows=True)",
    ],
    ids=["idle", "busy", "tabulate"],
)
def test_no_java_outlives_its_python(call, tmp_path):
    command = [sys.executable, "-c", f"import chisum, sys, time; {call}", tmp_path]
    with subprocess.Popen(command) as parent:
        try:
            wait_until(lambda: javas_of(parent.pid))
            time.sleep(1)
            if "tabulate" in call:
                wait_until(lambda: any(tmp_path.iterdir()))
            javas = set(javas_of(parent.pid))
        finally:
            parent.kill()
    assert javas
    wait_until(lambda: javas.isdisjoint(pid for pid, _, _ in processes()))


def test_the_functions_need_only_the_java_beside_python(python, tmp_path):
    home = Path(os.environ.get("JAVA_HOME") or Path(shutil.which("java")).resolve().parents[1])
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "jvm").symlink_to(home)
    script = f"""
        import chisum, sys
        sys.prefix = {str(tmp_path)!r}
        print(chisum.class_number(-23), chisum.classno(-47).h.item())"""
    assert python(script, env={"PATH": str(tmp_path)}) == "3 5\n"


def test_a_missing_java_is_named(python, tmp_path):
    script = """
        import chisum
        for call in (chisum.model, chisum.spark_session, lambda: chisum.tabulate(9, out="t")):
            try:
                call()
            except RuntimeError as failure:
                print(failure)"""
    printed = python(script, env={**os.environ, "JAVA_HOME": str(tmp_path)}, cwd=tmp_path)
    assert printed.count("needs Java 17") == 3


def test_a_terminal_shows_progress_and_an_interrupt_stops_java(tmp_path):
    screen, terminal = pty.openpty()
    # A job in the background of a shell starts with SIGINT ignored, and so would this child.
    code = """import chisum, os, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
chisum.tabulate("1e9", out=os.environ["OUT"], no_rows=True)"""
    environment = {**os.environ, "OUT": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", code], stderr=terminal, env=environment) as python:
        os.close(terminal)
        try:
            shown = b""
            deadline = time.monotonic() + 120
            while "░".encode() not in shown and time.monotonic() < deadline:
                shown += os.read(screen, 1000)
            assert re.search(r"Computing [█░]{10}", shown.decode(errors="replace"))
            assert javas_of(python.pid)
        finally:
            python.send_signal(signal.SIGINT)
            python.wait(timeout=60)
    assert python.returncode == -signal.SIGINT
    assert not [args for _, _, args in processes() if str(tmp_path) in args]


def test_a_notebook_shows_progress_and_survives_an_interrupt(tmp_path):
    nbclient = pytest.importorskip("nbclient")
    nbformat = pytest.importorskip("nbformat")
    sources = [
        f"import chisum; chisum.tabulate(2e5, out={str(tmp_path)!r})",
        "import os, threading; chisum.class_number(-3)\n"
        "threading.Timer(4, os.kill, [os.getpid(), 2]).start()\n"
        f"chisum.order_class_number({SLOW})",
        f"int(chisum.open({str(tmp_path)!r}).sql('SELECT class_number(-3299) AS h').h[0])",
    ]
    cells = list(map(nbformat.v4.new_code_cell, sources))
    nbclient.execute(nbformat.v4.new_notebook(cells=cells), allow_errors=True)
    for cell in cells[:2]:
        shown = "".join(output.get("text", "") for output in cell.outputs)
        assert re.search(r"Computing [█░]{30} \d+%", shown) and "\x1b" not in shown
    assert cells[1].outputs[-1].ename == "KeyboardInterrupt"
    assert cells[2].outputs[-1].data["text/plain"] == "27"
