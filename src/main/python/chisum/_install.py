"""Finds chisum's own files, Java, and the jars of Spark."""

import importlib.util
import os
import shutil
import sys
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# An editable install runs from the clone, whose launcher and jar are then the ones to use.
_IS_CLONE = not (_PACKAGE / "home").is_dir()
HOME = _PACKAGE.parents[3] if _IS_CLONE else _PACKAGE / "home"
JAR = HOME / ("target" if _IS_CLONE else "lib") / "chisum.jar"
ADVICE = "chisum needs Java 17 or later. Point JAVA_HOME at such a JDK."


def java_home() -> str | None:
    """Returns JAVA_HOME, or else the Java that conda has put beside this Python."""
    if os.environ.get("JAVA_HOME"):
        return os.environ["JAVA_HOME"]
    homes = (os.path.join(sys.prefix, place) for place in ("lib/jvm", "Library/lib/jvm", ""))
    return next((home for home in homes if shutil.which("java", path=f"{home}/bin")), None)


def java() -> str:
    home = java_home()
    found = shutil.which("java", path=home and os.path.join(home, "bin"))
    if found is None:
        place = f"in JAVA_HOME, {home}" if home else "on the path"
        raise RuntimeError(f"There is no Java {place}; {ADVICE}")
    return found


def spark_home() -> Path | None:
    """Returns the folder that has Spark's jars.

    Under spark-submit, pyspark is an archive without them, and SPARK_HOME names their folder.
    """
    # Finding pyspark is quick, and importing it is not.
    pyspark = importlib.util.find_spec("pyspark")
    package = os.path.dirname(pyspark.origin or "") if pyspark else ""
    homes = [package, os.environ.get("SPARK_HOME", ""), str(JAR.parent / "spark")]
    return next((Path(home) for home in homes if home and Path(home, "jars").is_dir()), None)


def require_spark() -> Path:
    home = spark_home()
    if home is None:
        raise RuntimeError("chisum takes Spark from the package pyspark, which is not installed.")
    return home


def environment() -> dict[str, str]:
    """Returns the environment of a Java that must end when this Python does."""
    variables = {**os.environ, "CHISUM_OWNER": str(os.getpid())}
    if home := java_home():
        variables["JAVA_HOME"] = home
    # In the C locale, Java cannot name a file with an accent.
    locale = next(filter(None, map(variables.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "C")
    if locale in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables
