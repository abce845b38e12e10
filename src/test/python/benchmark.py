"""Times calls from Python beside cypari. This is the part ``python`` of jobs/benchmark."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import chisum
import duckdb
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
    beside("class_number near 10^12", chisum.class_number, pari.qfbclassno, near)
    chisum.classno(-3)
    show("classno for one field", seconds(chisum.classno, small[:500]))


def best(call):
    return min(seconds(call) for _ in range(5))


def arrays(scratch):
    ns = numpy.arange(1, 10**6)
    ours = best(lambda _: chisum.kronecker(-1000003, ns))
    pari.allocatemem(1 << 28)
    theirs = best(lambda _: pari("vector(10^6 - 1, n, kronecker(-1000003, n))"))
    show("kronecker on a million numbers", ours, theirs)
    for start in (3, TRILLION):
        ds = numpy.array(fields(start, 1_000_000))
        numpy.savetxt(scratch / "list.txt", ds, fmt="%d")
        command = ["jobs/chisum", "classno", "--input", scratch / "list.txt", "--format", "csv"]
        theirs = seconds(lambda c: subprocess.run(c, capture_output=True, check=True), [command])
        ours = seconds(chisum.class_number, [ds])
        show(f"a million from {start:.0e}, beside classno --input", ours, theirs)


def paths_and_forms():
    n = 1_000_003
    loop = f"my(s = 0); vector({n}, x, s += kronecker(-{n}, x));"
    ours = best(lambda _: chisum.character_path(-n, n))
    show("the whole path of 1,000,003", ours, best(lambda _: pari(loop)))
    high = fields(TRILLION, 40)
    beside(
        "partial_sum near 10^12, beside interval_sums",
        lambda d: chisum.partial_sum(d, -d * 313 // 1000),
        lambda d: chisum.interval_sums(d, 1000),
        high,
    )
    ns, form = list(range(TRILLION, TRILLION + 100_000)), pari.Qfb(2, 0, 13)
    solve = pari("(form, n) -> qfbsolve(form, n, 3)")
    beside(
        "representations near 10^12",
        lambda n: chisum.representations(2, 0, 13, n),
        lambda n: solve(form, n),
        ns,
    )
    ours = seconds(lambda ns: chisum.representations(2, 0, 13, ns), [numpy.array(ns)]) / len(ns)
    show("the same as an array", ours, seconds(lambda n: solve(form, n), ns[::10]))
    log = pari("(d, p) -> my(k = bnfinit(x^2 - d)); bnfisprincipal(k, idealprimedec(k, p)[1], 0)")
    ds = [d for d in range(-(10**20), -(10**20) - 6000, -1) if d % 8 == 1]
    ds = [d for d, field in zip(ds, chisum.is_fundamental(ds), strict=True) if field]
    beside("log near 10^20", lambda d: chisum.prime_form(d, 2).log(), lambda d: log(d, 2), ds)


def queries(scratch):
    table = chisum.tabulate(10**7, out=scratch / "table", groups=True)
    small = "SELECT h FROM fields WHERE n = 163"
    table.sql(small)
    show("open and a small query", seconds(lambda _: chisum.open(table).sql(small), range(10)))
    count = "SELECT count(*) FROM groups WHERE "
    show("is_prime on three million rows", seconds(table.sql, [count + "is_prime(n)"]))
    ours = best(lambda _: table.sql(count + "p_rank(invariants, 3) = 2"))
    plain = "len(list_filter(invariants, lambda factor: factor % 3 = 0)) = 2"
    show("p_rank on those rows, beside plain SQL", ours, best(lambda _: table.sql(count + plain)))
    scan = "SELECT sum(h), sum(e0) FROM "
    files = f"read_parquet('{table.path}/fields/*.parquet')"
    theirs = best(lambda _: duckdb.connect().sql(scan + files).fetchall())
    show("a scan, beside DuckDB alone", best(lambda _: table.sql(scan + "fields")), theirs)


if __name__ == "__main__":
    single_calls()
    with tempfile.TemporaryDirectory() as folder:
        arrays(Path(folder))
        paths_and_forms()
        queries(Path(folder))
