"""Three groups of rows so far apart that the right clusters are beyond doubt."""

import numpy as np
from pyspark.ml.feature import VectorAssembler

SIZES = [90, 60, 30]
NAMES = ["x", "y"]

_random = np.random.default_rng(7)
GROUPS = [
    _random.normal(centre, 1, (size, 2))
    for centre, size in zip([(0, 0), (30, 5), (10, 40)], SIZES, strict=True)
]
CENTRES = [group.mean(axis=0) for group in GROUPS]
LABELS = [label for label, size in enumerate(SIZES) for _ in range(size)]


def table(spark):
    rows = zip(LABELS, *np.vstack(GROUPS).T.tolist(), strict=True)
    values = ", ".join(f"({label}, {x!r}D, {y!r}D)" for label, x, y in rows)
    # Unlike createDataFrame, this starts no Python workers.
    return spark.sql(f"SELECT * FROM VALUES {values} AS t(label, x, y)")


def assembler():
    return VectorAssembler(inputCols=NAMES, outputCol="features")


def frame(spark):
    return assembler().transform(table(spark))


def column(frame, name="prediction"):
    return [row[0] for row in frame.select(name).collect()]
