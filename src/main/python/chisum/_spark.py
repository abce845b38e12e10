"""A Spark session that has chisum in it."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from chisum import _install, _table
from chisum._service import ask

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

_FUNCTIONS = "io.github.chisum.spark.ChisumFunctions"


def spark_session(
    conf: Mapping[str, str] | None = None, *, table: _table.Folder | None = None
) -> SparkSession:
    """Returns a session with the data source ``chisum``, the SQL functions, and a table's views.

    It runs locally, unless the settings in ``conf`` have another ``spark.master``.
    """
    from pyspark.sql import SparkSession

    # Without a fitting Java, this fails with a better message than PySpark's.
    ask("call", "is_prime", "2")
    opened = None if table is None else _table.open(table)
    try:
        spark = SparkSession.builder.config(map=_settings(dict(conf or {}))).getOrCreate()
    except Exception as failure:
        if "getSubject is" not in str(failure):
            raise
        raise RuntimeError(
            "This pyspark is too old for Java 23 or later; point JAVA_HOME at Java 17 or 21, or"
            " upgrade it (pip install --upgrade pyspark)."
        ) from None
    java: Any = spark._jvm
    try:
        java.io.github.chisum.spark.ChisumFunctions.register(spark._jsparkSession)
    except (TypeError, AttributeError):
        raise RuntimeError(
            "This Python has already started Spark without chisum's jar. Restart it, and call"
            f" chisum.spark_session first; under spark-submit, give --jars {_install.JAR}."
        ) from None
    if opened is not None:
        location = f"file:{opened.path}" if os.path.isabs(opened.path) else opened.path
        java.io.github.chisum.spark.sql.Views.createAll(spark._jsparkSession, location)
    return spark


def _settings(given: dict[str, str]) -> dict[str, Any]:
    """Returns the settings of the session, and sets the variables that PySpark reads."""
    # spark-submit has started Java already, and has chosen the master.
    submitted = "PYSPARK_GATEWAY_PORT" in os.environ
    home = os.environ.get("SPARK_HOME")
    if home and not submitted and not os.path.isfile(os.path.join(home, "bin", "spark-submit")):
        raise RuntimeError(f"SPARK_HOME is {home}, which has no Spark; correct it, or unset it.")
    if java := _install.java_home():
        os.environ["JAVA_HOME"] = java
    # PySpark would take whichever Python is first on the path.
    os.environ.setdefault("PYSPARK_DRIVER_PYTHON", sys.executable)
    settings = {
        "spark.driver.extraJavaOptions": "--add-modules=jdk.incubator.vector",
        "spark.executor.extraJavaOptions": "--add-modules=jdk.incubator.vector",
        "spark.hadoop.parquet.page.verify-checksum.enabled": "true",
        # Without this, Spark 3.5 lets an integer wrap round where it overflows.
        "spark.sql.ansi.enabled": "true",
    }
    if not submitted and re.fullmatch(r"local(\[.*])?", given.get("spark.master", "local")):
        laptop = (_install.HOME / "conf" / "laptop.conf").read_text(encoding="utf-8")
        settings["spark.master"] = "local[*]"
        settings.update(re.findall(r"(?m)^(spark\.\S+)\s+(\S+)", laptop))
        os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        # Spark would look up the machine's own name, which often does not resolve.
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    jars = filter(None, [_install.JAR.as_uri(), given.get("spark.jars")])
    settings = {**settings, **given, "spark.jars": ",".join(jars)}
    if not submitted:
        extensions = filter(None, [_FUNCTIONS, given.get("spark.sql.extensions")])
        settings["spark.sql.extensions"] = ",".join(extensions)
    return settings
