"""The two-stage estimator."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyspark import keyword_only

from sparkxmeans._estimator import ClusteringEstimator
from sparkxmeans._two_stage_model import TwoStageClusteringModel
from sparkxmeans._two_stage_params import TwoStageParams

if TYPE_CHECKING:
    from typing_extensions import Self


class TwoStageClustering(ClusteringEstimator[TwoStageClusteringModel], TwoStageParams):
    """Finds rings, spirals and other curved clusters, by merging many small k-means cells.

    The default distance is in the features' own units, so scale columns that differ in kind.
    For categories, set ``distanceMeasure`` to ``matching`` or ``gower``.
    :py:meth:`explainParams` describes every param.
    """

    __module__ = "sparkxmeans"

    _input_kwargs: dict[str, Any]

    @keyword_only
    def __init__(
        self,
        *,
        featuresCol: str = "features",
        predictionCol: str = "prediction",
        weightCol: str | None = None,
        k: int = 0,
        numCells: int = 0,
        maxIter: int = 3,
        initMode: str = "data",
        cellType: str = "means",
        minkowskiExponent: float = 2.0,
        cellDistance: str = "dense",
        linkage: str = "single",
        objective: str = "auto",
        seed: int = 1,
        handleInvalid: str = "error",
        intermediateStorageLevel: str = "MEMORY_AND_DISK",
        distanceMeasure: str = "minkowski",
        inputCols: list[str] | None = None,
    ) -> None:
        super().__init__()
        self._create_java_stage("sparkxmeans.TwoStageClustering")
        self.setParams(**self._input_kwargs)

    def _create_model(self, java_model: Any) -> TwoStageClusteringModel:
        return TwoStageClusteringModel(java_model)

    def getK(self) -> int:
        """Gets the value of :py:attr:`k`."""
        return self.getOrDefault(self.k)

    def setK(self, value: int) -> Self:
        """Sets :py:attr:`k`."""
        return self._set(k=value)

    def setNumCells(self, value: int) -> Self:
        """Sets :py:attr:`numCells`."""
        return self._set(numCells=value)

    def setInitMode(self, value: str) -> Self:
        """Sets :py:attr:`initMode`."""
        return self._set(initMode=value)

    def setCellType(self, value: str) -> Self:
        """Sets :py:attr:`cellType`."""
        return self._set(cellType=value)

    def setDistanceMeasure(self, value: str) -> Self:
        """Sets :py:attr:`distanceMeasure`."""
        return self._set(distanceMeasure=value)

    def setMinkowskiExponent(self, value: float) -> Self:
        """Sets :py:attr:`minkowskiExponent`."""
        return self._set(minkowskiExponent=value)

    def setCellDistance(self, value: str) -> Self:
        """Sets :py:attr:`cellDistance`."""
        return self._set(cellDistance=value)

    def setLinkage(self, value: str) -> Self:
        """Sets :py:attr:`linkage`."""
        return self._set(linkage=value)

    def setObjective(self, value: str) -> Self:
        """Sets :py:attr:`objective`."""
        return self._set(objective=value)
