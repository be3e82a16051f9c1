"""The summary of one fit of XMeans."""

import json
from typing import Any

from pyspark.sql import DataFrame

from sparkxmeans._model import ClusteringModel


class XMeansSummary:
    """The summary of one fit: all that ``KMeansSummary`` has, and more."""

    def __init__(
        self, model: ClusteringModel, training: DataFrame, figures: dict[str, Any]
    ) -> None:
        self._model = model
        self._training = training
        self._figures = figures

    @property
    def predictions(self) -> DataFrame:
        """The training rows with the model's output columns."""
        return self._model.transform(self._training)

    @property
    def cluster(self) -> DataFrame:
        """The prediction column of :py:attr:`predictions`."""
        return self.predictions.select("`" + self.predictionCol.replace("`", "``") + "`")

    @property
    def featuresCol(self) -> str:
        """The name of the features column in :py:attr:`predictions`."""
        return self._model.getFeaturesCol()

    @property
    def predictionCol(self) -> str:
        """The name of the prediction column in :py:attr:`predictions`."""
        return self._model.getPredictionCol()

    @property
    def k(self) -> int:
        """The number of clusters."""
        return self._model.getK()

    @property
    def clusterSizes(self) -> list[int]:
        """The number of training rows in each cluster."""
        return self._model.clusterSizes

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, each row in its own cluster. Smaller is better."""
        bic = self._figures["bic"]
        return float("nan" if bic is None else bic)

    @property
    def adjustedAffinity(self) -> float:
        """The default metric of :py:class:`AffinityEvaluator`. Each reading takes a pass."""
        return float(json.loads(self._model._request("adjustedAffinity", rows=self._training)))

    @property
    def warnings(self) -> list[str]:
        """What the fit warned of."""
        return self._model.warnings

    @property
    def trainingCost(self) -> float:
        """The weighted sum of squared (or cosine) distances from the rows to their centres.

        A category counts as its index. If its rarer levels are pooled, the first reading takes a
        pass.
        """
        if "trainingCost" not in self._figures:
            answer = self._model._request("trainingCost", rows=self._training)
            self._figures["trainingCost"] = json.loads(answer)
        cost = self._figures["trainingCost"]
        return float("inf" if cost is None else cost)

    @property
    def numIter(self) -> int:
        """The number of rounds of reassigning rows."""
        return int(self._figures["numIter"])

    @property
    def numPasses(self) -> int:
        """The number of Spark jobs that the fit ran, each one pass over the rows."""
        return int(self._figures["numPasses"])

    @property
    def reachedMaxK(self) -> bool:
        """Whether k equals ``maxK``, so that the data may hold more clusters."""
        return bool(self._figures["reachedMaxK"])
