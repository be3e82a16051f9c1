"""The params that stages share. They mirror the Java interfaces of the same names."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, TypeVar

from pyspark.ml.param import Param, Params, TypeConverters
from pyspark.ml.param.shared import (
    HasFeaturesCol,
    HasHandleInvalid,
    HasInputCols,
    HasMaxIter,
    HasPredictionCol,
    HasSeed,
    HasWeightCol,
)

T = TypeVar("T")

MAX_CLUSTERS = 16_384
MAX_CELLS = 4096


def _param(name: str, doc: str, converter: Callable[[Any], T]) -> Param[T]:
    return Param(Params._dummy(), name, doc, converter)


def text(name: str, doc: str) -> Param[str]:
    return _param(name, doc, TypeConverters.toString)


def weights(name: str, doc: str) -> Param[str]:
    """A text such as ``"income=2, age=0.5"``, which may be given as a dict."""

    @wraps(TypeConverters.toString)
    def convert(value: Any) -> str:
        if isinstance(value, Mapping):
            return ", ".join(f"{column}={float(weight)}" for column, weight in value.items())
        if not isinstance(value, str):
            raise TypeError("Give a dict of column names and weights, such as {'income': 2}.")
        return value

    return _param(name, doc, convert)


def texts(name: str, doc: str) -> Param[list[str]]:
    return _param(name, doc, TypeConverters.toListString)


def choice(name: str, doc: str, *options: str) -> Param[str]:
    return text(name, f"{doc}. Supported options: {', '.join(options)}")


def integer(name: str, doc: str) -> Param[int]:
    return _param(name, doc, TypeConverters.toInt)


def real(name: str, doc: str) -> Param[float]:
    return _param(name, doc, TypeConverters.toFloat)


def boolean(name: str, doc: str) -> Param[bool]:
    return _param(name, doc, TypeConverters.toBoolean)


class ColumnParams(HasFeaturesCol, HasPredictionCol, HasWeightCol):
    """The columns that every stage works with."""

    featuresCol = text(
        "featuresCol", "features column name: a Vector, array<double> or array<float>"
    )
    predictionCol = text("predictionCol", "prediction column name")
    weightCol = text(
        "weightCol",
        "weight column name: weight 2 means the row twice. If unset or empty, all weights are 1",
    )


class ClusteringParams(ColumnParams, HasSeed, HasMaxIter, HasHandleInvalid, HasInputCols):
    """The params of every estimator and model."""

    inputCols = texts(
        "inputCols",
        "names of the columns to cluster, in place of featuresCol: numbers, booleans, strings,"
        " Vectors and arrays. * stands for those that hold measurements",
    )
    seed = integer("seed", "random seed")
    maxIter = integer(
        "maxIter", "maximum number of iterations of any one k-means, EM or ISODATA run (>= 0)"
    )
    handleInvalid = choice(
        "handleInvalid",
        "what to do with rows whose features are null, NaN or infinite: fail, drop them, keep"
        " them with a null prediction, or cluster them by the values that they have",
        "error",
        "skip",
        "keep",
        "impute",
    )
    intermediateStorageLevel = choice(
        "intermediateStorageLevel",
        "StorageLevel of the packed rows during a fit",
        "MEMORY_AND_DISK",
        "MEMORY_AND_DISK_2",
        "MEMORY_AND_DISK_SER",
        "MEMORY_AND_DISK_SER_2",
        "MEMORY_ONLY",
        "MEMORY_ONLY_2",
        "MEMORY_ONLY_SER",
        "MEMORY_ONLY_SER_2",
        "DISK_ONLY",
        "DISK_ONLY_2",
        "DISK_ONLY_3",
        "OFF_HEAP",
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(
            seed=1, maxIter=20, handleInvalid="error", intermediateStorageLevel="MEMORY_AND_DISK"
        )

    def getIntermediateStorageLevel(self) -> str:
        """Gets the value of :py:attr:`intermediateStorageLevel`."""
        return self.getOrDefault(self.intermediateStorageLevel)
