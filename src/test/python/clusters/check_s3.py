"""The main job on S3 under faults: in local mode, and on a standalone master that speculates."""

import collections
import contextlib
import sys
import threading
from pathlib import Path

from harness import (
    BASE,
    CHISUM,
    COVERAGE,
    HOME,
    JAVA,
    QUICK,
    Child,
    confs,
    digests,
    free_port,
    installed_connector,
    local_digests,
    local_table,
    manual,
    wait_for,
)
from spoiler import s3

scratch = Path(sys.argv[1])
JOB = "4e5", "--method", "sieve"  # Three small blocks.
# A repair picks its own method, so the columns that tell of the method are left out.
ROWS = "SELECT count(*), bit_xor(xxhash64(d, h, e0, e1, e2, e3, e4, e5, omega)) FROM fields"
SPARK = {"SPARK_HOME": str(HOME / "target/spark"), "SPARK_SCALA_VERSION": "2.13"}


def chisum(*words):
    return with_saved_classes([CHISUM, *words])


def with_saved_classes(command):
    """The first command saves the classes that it has loaded, and the others start sooner."""
    saved = scratch / "classes.jsa"
    flag = "SharedArchiveFile" if saved.exists() else "ArchiveClassesAtExit"
    options = f"{BASE['CHISUM_JAVA_OPTS']} -XX:{flag}={saved} -Xlog:cds*=off:stderr"
    return Child(scratch, [*command, *confs(proxy.settings)], CHISUM_JAVA_OPTS=options)


def assert_same_as_local(table):
    proxy.assert_written_once()
    proxy.calm()
    stored = proxy.read(f"{table.removeprefix('s3a://bucket/')}/{COVERAGE}")
    assert digests(stored) == local_digests(scratch, *JOB)


def lost_replies_to_writes():
    # The store carries each write out. Two replies are dropped, and the others are errors.
    statuses = iter([0, 400, 400, 0])
    proxy.rule = lambda method, path: (
        (next(statuses, None), True) if method == "PUT" and "/n-" in path else None
    )
    line = manual("S3", {"BUCKET": "bucket", "1e9": " ".join(JOB)})
    with_saved_classes(line).exits(0)
    assert next(statuses, None) is None
    assert_same_as_local("s3a://bucket/chisum")


def refused_reads():
    for status in (403, 503):
        proxy.rule = lambda method, path, status=status: (
            (status, False) if method == "GET" and "/fields/n-" in path else None
        )
        said = chisum("verify", "s3a://bucket/chisum", "--repair").exits(3).err
        assert "Cannot read s3a://bucket/chisum/fields/n-" in said and str(status) in said, said
        assert not any("quarantine" in path for _, path, _ in proxy.seen)
    left = iter([403, 503, 503])
    proxy.rule = lambda method, path: (
        (status, False) if "/fields/n-" in path and (status := next(left, None)) else None
    )
    assert "is whole" in chisum("verify", "s3a://bucket/chisum").exits(0).out
    proxy.calm()


def a_damaged_file():
    table, name = "s3a://bucket/chisum", "n-00000000262144-00000000370719.parquet"
    proxy.store.put_object(Bucket="bucket", Key=f"chisum/fields/{name}", Body=b"No rows")
    found = chisum("verify", table).exits(1)
    assert name in found.out + found.err
    chisum("verify", table, "--repair").exits(0)
    aside = proxy.store.list_objects_v2(Bucket="bucket", Prefix="chisum/_chisum/quarantine/")
    assert any(name in one["Key"] and one["Size"] == 7 for one in aside["Contents"]), aside
    local = Child(scratch, [CHISUM, "sql", local_table(scratch, *JOB), ROWS])
    assert chisum("sql", table, ROWS).exits(0).out == local.exits(0).out
    proxy.calm()


def a_store_without_conditional_writes():
    table, setting = "s3a://bucket/plain", "spark.hadoop.fs.s3a.create.conditional.enabled=false"
    chisum("tabulate", *JOB, "--out", table, "--conf", setting).exits(0)
    assert_same_as_local(table)


def a_merge_from_the_local_disk():
    table = "s3a://bucket/merged"
    chisum("merge", local_table(scratch, *JOB), "--out", table).exits(0)
    assert_same_as_local(table)


def a_killed_driver():
    command = "tabulate", *JOB, "--out", "s3a://bucket/killed", "--master", "local[1]"
    reached, killed = threading.Event(), threading.Event()

    def hold_the_second_block(method, path):
        if method == "PUT" and "/fields/n-00000000262144" in path:
            reached.set()
            killed.wait()
            return 0, False

    proxy.rule = hold_the_second_block
    with chisum(*command):
        assert reached.wait(300)
    killed.set()
    proxy.rule = lambda method, path: None
    chisum("status", "s3a://bucket/killed", JOB[0]).exits(3)
    chisum(*command).exits(0)
    chisum("status", "s3a://bucket/killed", JOB[0]).exits(0)
    proxy.seen = [one for one in proxy.seen if one[2]]
    assert_same_as_local("s3a://bucket/killed")


def requests_grow_with_the_blocks():
    def count(blocks):
        proxy.calm()
        table = f"s3a://bucket/count{blocks}"
        to = {2: "3e5", 10: "8e5"}[blocks]
        assert f"of {blocks} in" in chisum("tabulate", to, *JOB[1:], "--out", table).exits(0).out
        # The heartbeat goes by the clock, and not by the blocks.
        return sum("beats" not in path for _, path, _ in proxy.seen)

    made = {blocks: count(blocks) for blocks in (2, 10)}
    resumed = {blocks: count(blocks) for blocks in (2, 10)}
    print(f"Requests by blocks: {made} to make a table, and {resumed} to resume it.")
    assert made[10] - made[2] <= 8 * 18
    assert resumed[10] <= resumed[2] + 8


@contextlib.contextmanager
def standalone():
    def daemon(name, host, *words):
        java = [JAVA, "@conf/java.options", QUICK, "-Dspark.master.rest.enabled=false"]
        main = ["-cp", f"{SPARK['SPARK_HOME']}/jars/*", f"org.apache.spark.deploy.{name}"]
        local = {"SPARK_LOCAL_IP": host, "SPARK_LOCAL_HOSTNAME": host}
        command = [*java, *main, "--host", host, "--webui-port", 0, *words]
        return stack.enter_context(Child(scratch, command, **SPARK, **local))

    port = free_port()
    with contextlib.ExitStack() as stack:
        master = daemon("master.Master", "127.0.0.1", "--port", port)
        for host in ("127.0.0.1", "127.0.0.2"):
            room = "--cores", 1, "--memory", "2g", "--work-dir", scratch / host
            daemon("worker.Worker", host, *room, f"spark://127.0.0.1:{port}")
        wait_for(lambda: master.err.count("Registering worker") == 2)
        yield f"127.0.0.1:{port}"


def real_speculation(address):
    # The first upload of some rows hangs until a twin on the other worker has published them.
    uploads = collections.Counter()
    twin_done = threading.Event()

    def hang_the_first(method, path):
        if method == "PUT" and "/fields/n-00000000262144" in path:
            uploads[path] += 1
            if uploads[path] == 1:
                wait_for(lambda: (method, path, 200) in proxy.seen)
                twin_done.set()

    proxy.calm()
    proxy.rule = hang_the_first
    table = "s3a://bucket/speculated"
    changes = {"HOST:7077": address, "1e10": " ".join(JOB), "hdfs:///tables/chisum": table}
    eager = {"spark.speculation": "true", "spark.speculation.quantile": 0.5}
    quiet = {"spark.ui.enabled": "false", "spark.speculation.efficiency.enabled": "false"}
    settings = proxy.settings | eager | quiet | installed_connector()
    Child(scratch, manual("The launcher", changes) + confs(settings)).exits(0)
    assert twin_done.is_set() and list(uploads.values()) == [2]
    assert_same_as_local(table)


def the_manuals_spark_submit(address):
    table = scratch / "submitted"
    changes = {"HOST:7077": address, "1e10": " ".join(JOB), "hdfs:///tables/chisum": str(table)}
    line = manual("Standalone", changes)
    small = confs({"spark.executor.cores": 1, "spark.ui.enabled": "false"})
    Child(scratch, [line[0], *small, *line[1:]]).exits(0)
    assert digests((table / COVERAGE).read_bytes()) == local_digests(scratch, *JOB)


def no_executor_is_granted(address):
    settings = confs({"spark.executor.cores": 2, "spark.ui.enabled": "false"})
    words = "tabulate", "100", "--out", scratch / "waiting", "--master", f"spark://{address}"
    with Child(scratch, [CHISUM, *words, *settings]) as job:
        wait_for(lambda: "Waiting for executors" in job.err)
        assert "spark.executor.cores=2" in job.err and "set spark.driver.host" in job.err


with s3(scratch) as proxy:
    lost_replies_to_writes()
    refused_reads()
    a_damaged_file()
    a_store_without_conditional_writes()
    a_merge_from_the_local_disk()
    a_killed_driver()
    requests_grow_with_the_blocks()
    with standalone() as master_address:
        real_speculation(master_address)
        the_manuals_spark_submit(master_address)
        no_executor_is_granted(master_address)
print("Every ending on S3 is true.")
