"""Gives a Spark session the library's jar."""

from pathlib import Path
from typing import Any

from pyspark.sql import SparkSession
from pyspark.sql.utils import is_remote

from sparkxmeans._jar import driver_has_jar, jar_path


def session(builder: SparkSession.Builder | None = None) -> SparkSession:
    """Returns the running Spark session, or a new one, with the library's jar added.

    Parameters
    ----------
    builder
        How to make the session, such as ``SparkSession.builder.master("local[2]")`` or
        ``SparkSession.builder.remote("sc://localhost")``. By default, as Spark is configured.
    """
    jar = jar_path()
    spark = (builder or SparkSession.builder).getOrCreate()
    if is_remote():
        spark.addArtifacts(jar)
    else:
        _add_to_classic(spark.sparkContext, jar)
    return spark


def _add_to_classic(context: Any, jar: str) -> None:
    """Setting ``spark.jars`` would replace the user's own, and do nothing once the JVM runs."""
    from py4j.protocol import Py4JError

    java = context._jvm.java
    if not driver_has_jar():
        try:
            loader = java.lang.Thread.currentThread().getContextClassLoader()
            loader.addURL(java.io.File(jar).toURI().toURL())
        except Py4JError as failure:
            raise RuntimeError(
                f"This Spark takes no jar while it runs. Start it with --jars {jar}"
            ) from failure
    stage = context._jvm.sparkxmeans.XMeans()
    source = stage.getClass().getProtectionDomain().getCodeSource().getLocation().toURI()
    # Executors must get the driver's jar, which may be another copy that came with --jars.
    is_ours = Path(java.io.File(source).getPath()) == Path(jar)
    if is_ours and Path(jar).name not in context._jsc.sc().listJars().mkString(","):
        context._jsc.addJar(source.toString())
