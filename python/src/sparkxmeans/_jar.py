"""Where the library's jar is, and what to say when Spark does not have it."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyspark
from pyspark.errors import PySparkException
from pyspark.sql.utils import is_remote

_JAR = Path(__file__).resolve().with_name("spark-xmeans-core.jar")


def jar_path() -> str:
    """Returns the path of the jar that this package carries, as ``--jars`` takes it."""
    if not _JAR.is_file():
        raise FileNotFoundError(
            f"{_JAR} is missing. Install the package with pip, which builds the jar."
        )
    return str(_JAR)


def driver_has_jar() -> bool:
    """Whether the JVM of a classic session can load the library."""
    from py4j.java_gateway import JavaClass  # A Connect client may be installed without Py4J.

    return isinstance(getattr(pyspark.SparkContext._jvm, "sparkxmeans.XMeans"), JavaClass)


def require_jar() -> None:
    """Fails unless stages can be made. A Connect server's jars show only when it is asked."""
    if is_remote():
        if pyspark.__version__.startswith("3."):
            raise RuntimeError(
                "Spark Connect serves ML stages from Spark 4. Upgrade, or use a classic session."
            )
    elif pyspark.SparkContext._active_spark_context is None:
        raise RuntimeError("No Spark session is running. Call sparkxmeans.session() first.")
    elif not driver_has_jar():
        raise missing_jar("This Spark session")


@contextmanager
def explaining_missing_jar() -> Iterator[None]:
    """Rewords a Connect server's refusal of a stage that it does not know."""
    try:
        yield
    except PySparkException as failure:
        refusals = (
            "Unsupported ML operator, found sparkxmeans.",
            "Unsupported read for sparkxmeans.",
        )
        if any(refusal in str(failure) for refusal in refusals):
            raise missing_jar("The Spark Connect server") from failure
        raise


def missing_jar(subject: str) -> RuntimeError:
    return RuntimeError(
        f"{subject} does not have the spark-xmeans jar. Call sparkxmeans.session(), which adds it,"
        f" or start Spark with --jars {_JAR}"
    )
