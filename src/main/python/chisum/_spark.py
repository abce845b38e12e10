"""A Spark session that has chisum in it."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from chisum._java import HOME, run

if TYPE_CHECKING:
    from pyspark.sql import SparkSession


def spark_session(conf: Mapping[str, str] | None = None) -> SparkSession:
    """Returns a session with the data source ``chisum`` and the SQL functions.

    It runs locally, unless the settings in ``conf`` have another ``spark.master``.
    """
    from pyspark.sql import SparkSession

    # Without Java, this fails with a better message than PySpark's.
    run("--version")
    given = dict(conf or {})
    settings = {
        "spark.master": "local[*]",
        # Without this, Spark 3.5 lets an integer wrap round where it overflows.
        "spark.sql.ansi.enabled": "true",
        "spark.driver.extraJavaOptions": "--add-modules=jdk.incubator.vector",
        "spark.executor.extraJavaOptions": "--add-modules=jdk.incubator.vector",
        "spark.hadoop.parquet.page.verify-checksum.enabled": "true",
    }
    if re.fullmatch(r"local(\[.*])?", given.get("spark.master", "local")):
        laptop = (HOME / "conf" / "laptop.conf").read_text(encoding="utf-8")
        settings.update(re.findall(r"(?m)^(spark\.\S+)\s+(\S+)", laptop))
        # Spark would look up the machine's own name, which often does not resolve.
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    settings.update(given)
    jars = [(HOME / "lib" / "chisum.jar").as_uri(), given.get("spark.jars")]
    settings["spark.jars"] = ",".join(filter(None, jars))
    spark = SparkSession.builder.config(map=dict(settings)).getOrCreate()
    try:
        functions = spark._jvm.io.github.chisum.spark.ChisumFunctions  # type: ignore[union-attr]
        functions.register(spark._jsparkSession)
    except (TypeError, AttributeError):
        raise RuntimeError(
            "This Python has already started Spark without chisum's jar. Restart it, and call"
            " chisum.spark_session first."
        ) from None
    return spark
