"""The x-means estimator."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from pyspark import keyword_only
from pyspark.sql import DataFrame

from sparkxmeans._estimator import ClusteringEstimator
from sparkxmeans._xmeans_model import XMeansModel
from sparkxmeans._xmeans_params import XMeansParams

if TYPE_CHECKING:
    from typing_extensions import Self

_KMEANS_TUNING = ("initMode", "initSteps", "solver", "maxBlockSizeInMB")


class XMeans(ClusteringEstimator[XMeansModel], XMeansParams):
    """Clusters rows and finds the number of clusters itself.

    Use it where you would use ``pyspark.ml.clustering.KMeans``, without ``k``::

        model = XMeans().fit(data)
        model.getK()
        model.transform(data)

    :py:meth:`explainParams` describes every param. ``initMode``, ``initSteps``, ``solver`` and
    ``maxBlockSizeInMB`` have no effect: they are taken so that code written for ``KMeans`` runs.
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
        probabilityCol: str | None = None,
        distanceCol: str | None = None,
        method: str = "refined",
        minK: int = 1,
        maxK: int = 256,
        initialK: int = 2,
        covarianceType: str = "auto",
        merge: str = "repeated",
        minClusterSize: int = 0,
        distanceMeasure: str = "euclidean",
        maxIter: int = 20,
        tol: float = 1e-4,
        seed: int = 1,
        handleInvalid: str = "error",
        intermediateStorageLevel: str = "MEMORY_AND_DISK",
        initMode: str | None = None,
        initSteps: int | None = None,
        solver: str | None = None,
        maxBlockSizeInMB: float | None = None,
        scaling: str = "auto",
        powerTransform: bool = True,
        splitThreshold: float = 0.0,
        lumpThreshold: float = 0.0,
        cover: str = "auto",
        noiseCol: str | None = None,
        columnWeights: Mapping[str, float] | str = "",
        inputCols: list[str] | None = None,
    ) -> None:
        super().__init__()
        self._create_java_stage("sparkxmeans.XMeans")
        self.setParams(**self._input_kwargs)

    def _create_model(self, java_model: Any) -> XMeansModel:
        return XMeansModel(java_model)

    def _fit(self, dataset: DataFrame) -> XMeansModel:
        model = super()._fit(dataset)
        model._summarise(dataset)
        return model

    def setParams(self, **params: Any) -> Self:
        """Sets params by the keywords that the constructor takes."""
        return super().setParams(**{k: v for k, v in params.items() if k not in _KMEANS_TUNING})

    def setTol(self, value: float) -> Self:
        """Sets :py:attr:`tol`."""
        return self._set(tol=value)

    def setMethod(self, value: str) -> Self:
        """Sets :py:attr:`method`."""
        return self._set(method=value)

    def setCover(self, value: str) -> Self:
        """Sets :py:attr:`cover`."""
        return self._set(cover=value)

    def setMinK(self, value: int) -> Self:
        """Sets :py:attr:`minK`."""
        return self._set(minK=value)

    def setMaxK(self, value: int) -> Self:
        """Sets :py:attr:`maxK`."""
        return self._set(maxK=value)

    def setInitialK(self, value: int) -> Self:
        """Sets :py:attr:`initialK`."""
        return self._set(initialK=value)

    def setCovarianceType(self, value: str) -> Self:
        """Sets :py:attr:`covarianceType`."""
        return self._set(covarianceType=value)

    def setMerge(self, value: str) -> Self:
        """Sets :py:attr:`merge`."""
        return self._set(merge=value)

    def setMinClusterSize(self, value: int) -> Self:
        """Sets :py:attr:`minClusterSize`."""
        return self._set(minClusterSize=value)

    def setSplitThreshold(self, value: float) -> Self:
        """Sets :py:attr:`splitThreshold`."""
        return self._set(splitThreshold=value)

    def setLumpThreshold(self, value: float) -> Self:
        """Sets :py:attr:`lumpThreshold`."""
        return self._set(lumpThreshold=value)

    def setDistanceMeasure(self, value: str) -> Self:
        """Sets :py:attr:`distanceMeasure`."""
        return self._set(distanceMeasure=value)

    def setScaling(self, value: str) -> Self:
        """Sets :py:attr:`scaling`."""
        return self._set(scaling=value)

    def setPowerTransform(self, value: bool) -> Self:
        """Sets :py:attr:`powerTransform`."""
        return self._set(powerTransform=value)

    def setColumnWeights(self, value: Mapping[str, float] | str) -> Self:
        """Sets :py:attr:`columnWeights`."""
        return self._set(columnWeights=value)

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :py:attr:`probabilityCol`."""
        return self._set(probabilityCol=value)

    def setDistanceCol(self, value: str) -> Self:
        """Sets :py:attr:`distanceCol`."""
        return self._set(distanceCol=value)

    def setNoiseCol(self, value: str) -> Self:
        """Sets :py:attr:`noiseCol`."""
        return self._set(noiseCol=value)

    def setInitMode(self, value: str) -> Self:
        """Has no effect. It tunes how ``KMeans`` computes."""
        return self

    def setInitSteps(self, value: int) -> Self:
        """Has no effect. It tunes how ``KMeans`` computes."""
        return self

    def setSolver(self, value: str) -> Self:
        """Has no effect. It tunes how ``KMeans`` computes."""
        return self

    def setMaxBlockSizeInMB(self, value: float) -> Self:
        """Has no effect. It tunes how ``KMeans`` computes."""
        return self
