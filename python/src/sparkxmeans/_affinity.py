"""The affinity evaluator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyspark import keyword_only
from pyspark.ml.evaluation import JavaEvaluator
from pyspark.sql import DataFrame

from sparkxmeans._jar import explaining_missing_jar
from sparkxmeans._params import choice
from sparkxmeans._stage import ConfigurableStage

if TYPE_CHECKING:
    from typing_extensions import Self


class AffinityEvaluator(ConfigurableStage, JavaEvaluator):
    """Scores the output of any clusterer by how much the clusters' Gaussians overlap.

    Smaller is better, and 0, which a single cluster gets, is the worst.
    """

    __module__ = "sparkxmeans"

    _input_kwargs: dict[str, Any]

    metricName = choice(
        "metricName",
        "the base-10 log of the affinity, divided by k or not",
        "adjustedAffinity",
        "logAffinity",
    )

    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        predictionCol: str = "prediction",
        weightCol: str | None = None,
        metricName: str = "adjustedAffinity",
    ) -> None:
        super().__init__()
        self._create_java_stage("sparkxmeans.AffinityEvaluator")
        self._setDefault(metricName="adjustedAffinity")
        self.setParams(**self._input_kwargs)

    def _evaluate(self, dataset: DataFrame) -> float:
        with explaining_missing_jar():
            return super()._evaluate(dataset)

    def isLargerBetter(self) -> bool:
        """Returns False: less overlap is better."""
        return False

    def getMetricName(self) -> str:
        """Gets the value of :py:attr:`metricName`."""
        return self.getOrDefault(self.metricName)

    def setMetricName(self, value: str) -> Self:
        """Sets :py:attr:`metricName`."""
        return self._set(metricName=value)
