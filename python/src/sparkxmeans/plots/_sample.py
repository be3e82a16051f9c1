"""Brings a bounded sample of labelled rows to the driver, through the DataFrame API alone."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from pyspark.ml.linalg import SparseVector, Vector
from pyspark.sql import Column, DataFrame, functions

from sparkxmeans._model import ClusteringModel, Floats
from sparkxmeans.plots._scale import uses_unit_length

_FEATURES = "plotted_features"
_CLUSTER = "plotted_cluster"

_Row = tuple[NDArray[np.int32] | slice, Floats]


@dataclass(frozen=True)
class Sample:
    """Rows as their columns and values, so that sparse ones stay sparse."""

    rows: list[_Row]
    labels: NDArray[np.int_]
    width: int

    def where(self, chosen: NDArray[np.bool_]) -> "Sample":
        rows = [self.rows[i] for i in np.flatnonzero(chosen)]
        return Sample(rows, self.labels[chosen], self.width)

    def times(self, matrix: Floats) -> Floats:
        return np.array([values @ matrix[columns] for columns, values in self.rows])

    def weighted_sums(self, weights: Floats) -> Floats:
        """One sum of the rows for each column of weights."""
        sums = np.zeros((self.width, weights.shape[1]))
        for (columns, values), own in zip(self.rows, weights, strict=True):
            sums[columns] += np.outer(values, own)
        return sums.T

    def mean_and_variance(self) -> tuple[Floats, Floats]:
        count = len(self.rows)
        mean = self.weighted_sums(np.ones((count, 1)))[0] / count
        squares = np.zeros(self.width)
        zeros = np.full(self.width, count)
        for columns, values in self.rows:
            squares[columns] += (values - mean[columns]) ** 2
            zeros[columns] -= 1
        return mean, (squares + zeros * mean**2) / count


def take_sample(model: ClusteringModel, data: DataFrame, max_rows: int, seed: int) -> Sample:
    """Clusters share the sample by the square root of their size, so that small ones show."""
    labelled = model.transform(
        data.select(_column(data, model.getFeaturesCol()).alias(_FEATURES)),
        {model.featuresCol: _FEATURES, model.predictionCol: _CLUSTER, model.handleInvalid: "skip"},
    )
    handicaps = functions.array(*(functions.lit(int(size) ** 0.5) for size in model.clusterSizes))
    ticket = functions.rand(seed) * handicaps[functions.col(_CLUSTER)]
    drawn = (
        labelled.select(_FEATURES, _CLUSTER, ticket.alias("ticket"))
        .orderBy("ticket")
        .limit(max_rows)
        .collect()
    )
    if not drawn:
        raise ValueError(f"No row has valid features in column '{model.getFeaturesCol()}'.")
    rows = [_stored(row[_FEATURES]) for row in drawn]
    if uses_unit_length(model):
        rows = [(columns, values / np.hypot.reduce(np.abs(values))) for columns, values in rows]
    return Sample(rows, np.array([row[_CLUSTER] for row in drawn]), model.numFeatures)


def _column(data: DataFrame, name: str) -> Column:
    """As in the model, a column of exactly this name comes before a nested field."""
    if name in data.columns:
        return functions.col(f"`{name.replace('`', '``')}`")
    if "." in name or "`" in name:
        return functions.col(name)
    raise ValueError(
        f"Column '{name}' does not exist. Pass the table as the model sees it, after the stage"
        " that assembles the features."
    )


def _stored(features: Vector | Sequence[float]) -> _Row:
    if isinstance(features, SparseVector):
        return features.indices, features.values
    dense = features.toArray() if isinstance(features, Vector) else features
    return slice(None), np.asarray(dense, dtype=float)
