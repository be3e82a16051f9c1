"""The params of XMeans and XMeansModel."""

from pyspark.ml.param.shared import HasTol

from sparkxmeans._params import (
    MAX_CLUSTERS,
    ClusteringParams,
    boolean,
    choice,
    integer,
    real,
    text,
    weights,
)


class XMeansParams(ClusteringParams, HasTol):
    """Mirrors the Java interface of the same name."""

    tol = real(
        "tol",
        "when iterations end: with method refined, once BIC falls by less than this for each row;"
        " with the other methods, once no centre moves further than this (>= 0)",
    )
    method = choice(
        "method",
        "how k is searched for: refined suits most data, ishioka is x-means as Ishioka published "
        "it, and isodata splits and lumps clusters by two thresholds",
        "refined",
        "ishioka",
        "isodata",
    )
    cover = choice(
        "cover",
        "with method refined, whether the rows are covered by a mixture of Gaussians in a few"
        " coordinates or by cells in all columns; auto chooses from the data",
        "auto",
        "mixture",
        "cells",
    )
    minK = integer("minK", f"the fewest clusters to report (1 to {MAX_CLUSTERS})")
    maxK = integer("maxK", f"the most clusters to report (1 to {MAX_CLUSTERS})")
    initialK = integer(
        "initialK",
        "the number of clusters that the search starts from; it is no bound on k"
        f" (1 to {MAX_CLUSTERS})",
    )
    covarianceType = choice(
        "covarianceType",
        "the form of each cluster's covariance matrix; auto lets method refined choose, and is "
        "diagonal with the other methods",
        "auto",
        "spherical",
        "diagonal",
        "full",
    )
    merge = choice(
        "merge",
        "with method ishioka, how often a cluster may take part in a merge",
        "none",
        "once",
        "repeated",
    )
    minClusterSize = integer(
        "minClusterSize", "no smaller cluster is reported; 0 is automatic (>= 0)"
    )
    splitThreshold = real(
        "splitThreshold",
        "with method isodata, a cluster is split if its standard deviation in any column is above"
        " this; 0 takes it from the data (>= 0)",
    )
    lumpThreshold = real(
        "lumpThreshold",
        "with method isodata, two clusters are lumped if their centres are nearer than this; 0 "
        "takes it from the data (>= 0)",
    )
    distanceMeasure = choice(
        "distanceMeasure",
        "the distance measure; cosine scales each row to unit length",
        "euclidean",
        "cosine",
    )
    scaling = choice(
        "scaling",
        "with method refined, whether each column is divided by its spread; auto does so unless "
        "the columns share a unit",
        "auto",
        "standard",
        "none",
    )
    powerTransform = boolean(
        "powerTransform",
        "with method refined, whether highly right-skewed columns are taken on a logarithmic scale",
    )
    columnWeights = weights(
        "columnWeights",
        "how much columns count after scaling, as in 'income=2, age=0.5'; the others count 1",
    )
    probabilityCol = text(
        "probabilityCol", "column name for the probability of each cluster; not written if unset"
    )
    distanceCol = text(
        "distanceCol",
        "column name for the Mahalanobis distance to the row's cluster, an outlier score; not"
        " written if unset",
    )
    noiseCol = text(
        "noiseCol",
        "column name for whether the row fits no cluster; if set, the fit keeps scattered rows out"
        " of the regular clusters",
    )

    def __init__(self) -> None:
        super().__init__()
        self._setDefault(
            tol=1e-4,
            method="refined",
            cover="auto",
            minK=1,
            maxK=256,
            initialK=2,
            covarianceType="auto",
            merge="repeated",
            minClusterSize=0,
            splitThreshold=0.0,
            lumpThreshold=0.0,
            distanceMeasure="euclidean",
            scaling="auto",
            powerTransform=True,
            columnWeights="",
        )

    def getMethod(self) -> str:
        """Gets the value of :py:attr:`method`."""
        return self.getOrDefault(self.method)

    def getCover(self) -> str:
        """Gets the value of :py:attr:`cover`."""
        return self.getOrDefault(self.cover)

    def getMinK(self) -> int:
        """Gets the value of :py:attr:`minK`."""
        return self.getOrDefault(self.minK)

    def getMaxK(self) -> int:
        """Gets the value of :py:attr:`maxK`."""
        return self.getOrDefault(self.maxK)

    def getInitialK(self) -> int:
        """Gets the value of :py:attr:`initialK`."""
        return self.getOrDefault(self.initialK)

    def getCovarianceType(self) -> str:
        """Gets the value of :py:attr:`covarianceType`."""
        return self.getOrDefault(self.covarianceType)

    def getMerge(self) -> str:
        """Gets the value of :py:attr:`merge`."""
        return self.getOrDefault(self.merge)

    def getMinClusterSize(self) -> int:
        """Gets the value of :py:attr:`minClusterSize`."""
        return self.getOrDefault(self.minClusterSize)

    def getSplitThreshold(self) -> float:
        """Gets the value of :py:attr:`splitThreshold`."""
        return self.getOrDefault(self.splitThreshold)

    def getLumpThreshold(self) -> float:
        """Gets the value of :py:attr:`lumpThreshold`."""
        return self.getOrDefault(self.lumpThreshold)

    def getDistanceMeasure(self) -> str:
        """Gets the value of :py:attr:`distanceMeasure`."""
        return self.getOrDefault(self.distanceMeasure)

    def getScaling(self) -> str:
        """Gets the value of :py:attr:`scaling`."""
        return self.getOrDefault(self.scaling)

    def getPowerTransform(self) -> bool:
        """Gets the value of :py:attr:`powerTransform`."""
        return self.getOrDefault(self.powerTransform)

    def getColumnWeights(self) -> str:
        """Gets the value of :py:attr:`columnWeights`."""
        return self.getOrDefault(self.columnWeights)

    def getProbabilityCol(self) -> str:
        """Gets the value of :py:attr:`probabilityCol`."""
        return self.getOrDefault(self.probabilityCol)

    def getDistanceCol(self) -> str:
        """Gets the value of :py:attr:`distanceCol`."""
        return self.getOrDefault(self.distanceCol)

    def getNoiseCol(self) -> str:
        """Gets the value of :py:attr:`noiseCol`."""
        return self.getOrDefault(self.noiseCol)
