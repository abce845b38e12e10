"""Times calls from Python beside cypari. This is the part ``python`` of jobs/benchmark."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import chisum
import numpy
from cypari import pari

TRILLION = 10**12


def seconds(call, values=(None,)):
    """Returns the time on the clock for each value."""
    start = time.perf_counter()
    for value in values:
        call(value)
    return (time.perf_counter() - start) / len(values)


def show(what, ours, theirs=None):
    peer = f"  peer {theirs:9.3g} s  {theirs / ours:6.2f} times" if theirs else ""
    print(f"{what:50} chisum {ours:9.3g} s{peer}", flush=True)


def beside(what, ours, theirs, values):
    """Warms up on the first half of the values, and times the peer before and after the rest."""
    first, rest = values[: len(values) // 2], values[len(values) // 2 :]
    seconds(ours, first)
    before = seconds(theirs, rest[::10])
    taken = seconds(ours, rest)
    show(what, taken, (before + seconds(theirs, rest[5::10])) / 2)


def fields(start, count):
    ds = -numpy.arange(start, start + 4 * count)
    return ds[chisum.is_fundamental(ds)][:count].tolist()


def first_call(code):
    return seconds(lambda _: subprocess.run([sys.executable, "-c", code], check=True), range(5))


def single_calls():
    show(
        "a new Python and its first call",
        first_call("import chisum; chisum.class_group(-3299)"),
        first_call("from cypari import pari; pari.quadclassunit(-3299)"),
    )
    near = fields(TRILLION, 40_000)
    beside("class_group near 10^12", chisum.class_group, pari.quadclassunit, near)
    small = fields(3, 3000) * 10
    beside("class_number below 10^4", chisum.class_number, pari.qfbclassno, small)
    form = chisum.prime_form(-TRILLION - 39, 2)
    theirs = pari.Qfb(*form)
    beside("a product of forms", lambda _: form * form, lambda _: theirs * theirs, range(20_000))
    chisum.classno(-3)
    show("classno for one field", seconds(chisum.classno, small[:500]))


def arrays(scratch):
    for start in (3, TRILLION):
        ds = numpy.array(fields(start, 1_000_000))
        numpy.savetxt(scratch / "list.txt", ds, fmt="%d")
        command = ["jobs/chisum", "classno", "--input", scratch / "list.txt", "--format", "csv"]
        theirs = seconds(lambda c: subprocess.run(c, capture_output=True, check=True), [command])
        ours = seconds(chisum.class_number, [ds])
        show(f"a million from {start:.0e}, beside classno --input", ours, theirs)


def queries(scratch):
    table = chisum.tabulate(10**7, out=scratch / "table", groups=True)
    small = "SELECT h FROM fields WHERE n = 163"
    table.sql(small)
    show("open and a small query", seconds(lambda _: chisum.open(table).sql(small), range(10)))
    for test in ("is_prime(n)", "p_rank(invariants, 3) = 2"):
        query = f"SELECT count(*) FROM groups WHERE {test}"
        show(f"{test} on three million rows", seconds(table.sql, [query]))


if __name__ == "__main__":
    single_calls()
    with tempfile.TemporaryDirectory() as folder:
        arrays(Path(folder))
        queries(Path(folder))
