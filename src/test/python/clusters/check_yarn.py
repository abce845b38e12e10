"""Commands in cluster mode on YARN, with HDFS and S3, judged by their final states."""

import contextlib
import os
import sys
import time
from pathlib import Path

import pyspark
from harness import (
    CHISUM,
    COVERAGE,
    HOME,
    JAVA,
    QUICK,
    Child,
    confs,
    digests,
    family,
    installed_connector,
    kill,
    local_digests,
    manual,
    wait_for,
)
from spoiler import s3

scratch = Path(sys.argv[1])
site = scratch / "site"
spark = Path(pyspark.__file__).parent
SITE = {"HADOOP_CONF_DIR": str(site / "conf"), "SPARK_HOME": str(spark)}
SETTINGS = {
    "spark.yarn.jars": f"local:{spark}/jars/*",
    "spark.ui.enabled": "false",
    "spark.serializer": "org.apache.spark.serializer.KryoSerializer",
    "spark.executor.instances": 1,
    "spark.driver.extraJavaOptions": f"{QUICK} -Dchisum.kernel=scalar",
    "spark.executor.extraJavaOptions": f"{QUICK} -Dchisum.kernel=scalar",
}
JOB = "1e7", "--method", "sieve"
TABLE = "hdfs:///tables/chisum"


def final_state():
    """Returns the final status of the last application, and its number of attempts."""

    def last():
        words = max((site / "states").read_text().splitlines()).split()
        return words[1] != "UNDEFINED" and (words[1], int(words[2]))

    return wait_for(last)


def launch(*words, settings=None):
    yarn = "--master", "yarn", "--deploy-mode", "cluster"
    return Child(scratch, [CHISUM, *words, *yarn, *confs(SETTINGS | (settings or {}))], **SITE)


def here(*words):
    return Child(scratch, [CHISUM, *words], **SITE)


def digests_on_hdfs(table):
    query = "SELECT n_from, n_to, sha256 FROM coverage ORDER BY n_from"
    return here("sql", table, query, "--format", "csv").exits(0).out.splitlines()[1:]


def the_manuals_line_outlives_a_killed_driver():
    def drivers():
        lines = {pid: Path(f"/proc/{pid}/cmdline") for pid in family(hadoop.process.pid)}
        try:
            return [pid for pid, line in lines.items() if "ApplicationMaster" in line.read_text()]
        except OSError:  # One of them has just ended.
            return []

    line = manual("YARN", {"1e10": " ".join(JOB), "--num-executors 16": "--num-executors 1"})
    with Child(scratch, [line[0], *confs(SETTINGS), *line[1:]], **SITE) as job:
        wait_for(lambda: any(b"Finished task" in log.read_bytes() for log in logs()))
        kill(wait_for(drivers))
        job.exits(0)
    assert final_state() == ("SUCCEEDED", 2)
    assert digests_on_hdfs(TABLE) == local_digests(scratch, *JOB)


def logs():
    return (site / "logs").glob("*/*/stderr")


def commands_that_need_no_task_succeed():
    launch("tabulate", *JOB, "--out", TABLE).exits(0)
    assert final_state() == ("SUCCEEDED", 1)
    launch("report", TABLE, settings={"spark.yarn.maxAppAttempts": 1}).exits(0)
    assert final_state() == ("SUCCEEDED", 1)


def a_command_outlasts_yarns_wait_for_a_spark_context():
    def opened():
        with contextlib.suppress(OSError):  # No one reads the pipe yet.
            return os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)

    pipe = scratch / "pipe"
    os.mkfifo(pipe)
    patience = {"spark.yarn.am.waitTime": "20s"}
    submit = ["spark-submit", "--master", "yarn", "--deploy-mode", "cluster"]
    work = ["target/chisum.jar", "classno", "--input", pipe]
    with Child(scratch, [*submit, *confs(SETTINGS | patience), *work], **SITE) as job:
        with open(wait_for(opened), "w") as slow_list:
            time.sleep(22)
            slow_list.write("-163\n")
        job.exits(0)
    assert final_state() == ("SUCCEEDED", 1)


def a_check_that_fails_once_fails_the_application():
    once = scratch / "once"
    once.touch()
    planted = {
        "spark.executor.extraClassPath": f"{HOME}/target/test-classes:{HOME}/target/chisum.jar",
        "spark.executor.extraJavaOptions": (
            f"{QUICK} -Dchisum.kernel=io.github.chisum.OnceWrongKernel -Dchisum.once={once}"
        ),
    }
    said = launch("tabulate", "2000", "--out", "hdfs:///failed", settings=planted).exits(1).err
    assert "D = -1019" in said and "--repair" in said and "\tat " not in said, said
    assert final_state() == ("FAILED", 2)
    here("status", "hdfs:///failed").exits(1)
    here("verify", "hdfs:///failed", "--repair").exits(0)
    assert digests_on_hdfs("hdfs:///failed") == local_digests(scratch, "2000")


def keys_of_the_environment_reach_the_cluster():
    with s3(scratch) as proxy:
        settings = proxy.settings | installed_connector()
        launch("tabulate", "2000", "--out", "s3a://bucket/yarn", settings=settings).exits(0)
        assert final_state() == ("SUCCEEDED", 1)
        proxy.assert_written_once()
        assert digests(proxy.read(f"yarn/{COVERAGE}")) == local_digests(scratch, "2000")


(site / "conf").mkdir(parents=True)
path = f"{site}:{HOME}/target/test-classes:{Path(sys.argv[2]).read_text()}"
server = [JAVA, "@conf/java.options", QUICK, "-cp", path, "io.github.chisum.MiniHadoop", site]
with Child(scratch, server) as hadoop:
    wait_for(lambda: (site / "ready").exists() or hadoop.process.poll() is not None)
    assert hadoop.process.poll() is None, hadoop.err[-6000:]
    for file in site.glob("*-site.xml"):
        (site / "conf" / file.name).write_text(file.read_text())
    the_manuals_line_outlives_a_killed_driver()
    commands_that_need_no_task_succeed()
    a_command_outlasts_yarns_wait_for_a_spark_context()
    a_check_that_fails_once_fails_the_application()
    keys_of_the_environment_reach_the_cluster()
print("Every ending on YARN is true.")
