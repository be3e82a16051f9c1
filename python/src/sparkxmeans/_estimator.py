"""What the estimators have in common."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, TypeVar

from pyspark.ml.wrapper import JavaEstimator
from pyspark.sql import DataFrame
from pyspark.sql.utils import is_remote

from sparkxmeans._jar import explaining_missing_jar
from sparkxmeans._model import ClusteringModel
from sparkxmeans._params import ClusteringParams
from sparkxmeans._stage import ConfigurableStage

if TYPE_CHECKING:
    from typing_extensions import Self

M = TypeVar("M", bound=ClusteringModel)


class ClusteringEstimator(ConfigurableStage, JavaEstimator[M], ClusteringParams):
    """The base of the estimators, as the Java class of the same name is."""

    def _fit(self, dataset: DataFrame) -> M:
        with explaining_missing_jar():
            model = super()._fit(dataset)
        automatic = self.isSet(self.inputCols) and "*" in self.getInputCols()
        if automatic and not self.isSet(self.handleInvalid):
            model.setHandleInvalid("keep")  # As the Java model has it.
        if is_remote():  # The JVM logs them, but a server's log is out of the user's sight.
            for warning in model.warnings:
                warnings.warn(warning, stacklevel=3)
        return model

    def setInputCols(self, value: list[str]) -> Self:
        """Sets :py:attr:`inputCols`."""
        return self._set(inputCols=value)

    def setSeed(self, value: int) -> Self:
        """Sets :py:attr:`seed`."""
        return self._set(seed=value)

    def setMaxIter(self, value: int) -> Self:
        """Sets :py:attr:`maxIter`."""
        return self._set(maxIter=value)

    def setHandleInvalid(self, value: str) -> Self:
        """Sets :py:attr:`handleInvalid`."""
        return self._set(handleInvalid=value)

    def setIntermediateStorageLevel(self, value: str) -> Self:
        """Sets :py:attr:`intermediateStorageLevel`."""
        return self._set(intermediateStorageLevel=value)
