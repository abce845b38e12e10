"""What the checks on clusters share: processes of their own, and the manual's lines."""

import contextlib
import functools
import os
import re
import shlex
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pyarrow.parquet

HOME = Path(__file__).resolve().parents[4]
CHISUM = str(HOME / "jobs/chisum")
JAVA = str(Path(os.environ["JAVA_HOME"]) / "bin/java")
COVERAGE = "stats/coverage/coverage.parquet"
KEY_ID = "dummy-key-id"
SECRET = "dummy-secret-of-the-tests"

# These JVMs do little but start, which they do sooner without the second compiler.
QUICK = "-XX:TieredStopAtLevel=1"

# No setting of this machine may lead a client anywhere but to the servers started here.
BASE = {
    name: value
    for name, value in os.environ.items()
    if not re.match(r"AWS_|HADOOP_|YARN_|SPARK_", name)
} | {
    "AWS_EC2_METADATA_DISABLED": "true",
    "AWS_ACCESS_KEY_ID": KEY_ID,
    "AWS_SECRET_ACCESS_KEY": SECRET,
    "SPARK_LOCAL_IP": "127.0.0.1",
    "SPARK_LOCAL_HOSTNAME": "127.0.0.1",
    "CHISUM_WARM": "no",
    "CHISUM_JAVA_OPTS": f"{QUICK} -Dchisum.kernel=scalar",
    "SPARK_SUBMIT_OPTS": QUICK,
    "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited in vain for {condition}"
        time.sleep(0.1)
    return value


def family(pid):
    """Returns a process and all that descend from it."""
    found = [pid]
    for parent in found:
        for children in Path(f"/proc/{parent}/task").glob("*/children"):
            with contextlib.suppress(OSError):
                found += map(int, children.read_text().split())
    return found


def kill(pids):
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, signal.SIGKILL)


class Child:
    """A process with its output in files. Leaving its block ends it and its own."""

    def __init__(self, scratch, command, **environment):
        stem = scratch / f"child-{time.monotonic_ns()}"
        self.files = stem.with_suffix(".out"), stem.with_suffix(".err")
        self.command = [str(word) for word in command]
        with self.files[0].open("w") as out, self.files[1].open("w") as err:
            self.process = subprocess.Popen(
                self.command,
                cwd=HOME,
                env=BASE | environment,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
            )

    @property
    def out(self):
        return self.files[0].read_text()

    @property
    def err(self):
        return self.files[1].read_text()

    def exits(self, code):
        with self:
            found = self.process.wait(600)
        assert found == code, f"{self.command} gave {found}:\n{self.out}{self.err[-6000:]}"
        assert SECRET not in self.out + self.err
        return self

    def __enter__(self):
        return self

    def __exit__(self, *unused):
        if self.process.poll() is None:
            kill(family(self.process.pid))
            self.process.wait()


def manual(label, replacements):
    """Returns the command under a comment of the cluster page, fitted to this machine."""
    page = (HOME / "docs/cluster.md").read_text().replace("\\\n", " ")
    line = re.search(rf"^# {label}\n(.*)$", page, re.MULTILINE)[1]
    for old, new in replacements.items():
        assert old in line, f"{old} is not in {line}"
        line = line.replace(old, new)
    return shlex.split(line)


def confs(settings):
    return [word for key, value in settings.items() for word in ("--conf", f"{key}={value}")]


def installed_connector():
    """Settings as at a site whose machines have the connector, so that it need not be sent."""
    jars = ":".join(map(str, sorted((HOME / "target").glob("s3-*/*.jar"))))
    return {f"spark.{who}.extraClassPath": jars for who in ("driver", "executor")} | {
        "spark.jars": ""
    }


@functools.cache
def local_table(scratch, *bounds):
    table = scratch / f"local-{'-'.join(bounds)}"
    Child(scratch, [CHISUM, "tabulate", *bounds, "--out", table]).exits(0)
    return table


def digests(coverage):
    """Takes the bytes of a table's file of coverage, and returns a line of CSV for each block."""
    blocks = pyarrow.parquet.read_table(pyarrow.BufferReader(coverage)).sort_by("n_from")
    assert blocks.num_rows > 0
    return ["{n_from},{n_to},{sha256}".format(**block) for block in blocks.to_pylist()]


def local_digests(scratch, *bounds):
    return digests((local_table(scratch, *bounds) / COVERAGE).read_bytes())
