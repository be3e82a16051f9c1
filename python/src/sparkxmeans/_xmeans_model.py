"""The model that XMeans fits."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

import pandas as pd
from pyspark.ml.linalg import DenseVector
from pyspark.sql import DataFrame

from sparkxmeans._model import ClusteringModel, Features, Floats
from sparkxmeans._xmeans_params import XMeansParams
from sparkxmeans._xmeans_summary import XMeansSummary

if TYPE_CHECKING:
    from typing_extensions import Self

_HISTORY_TYPES = {
    **dict.fromkeys(["action", "reason"], "str"),
    **dict.fromkeys(["node", "left", "right", "cluster", "leftCluster", "rightCluster"], "int64"),
    **dict.fromkeys(["leftSize", "rightSize", "wholeBic", "partsBic", "valley"], "float64"),
    "separation": "float64",
}


class XMeansModel(ClusteringModel, XMeansParams):
    """The clusters that :py:class:`XMeans` found, numbered from 0 by falling size.

    Under the cosine distance, all statistics are of the rows scaled to unit length.
    """

    __module__ = "sparkxmeans"

    _summary: XMeansSummary | None = None

    @property
    def clusterLogLikelihoods(self) -> Floats:
        """The log-likelihood of each cluster's rows under its own Gaussian."""
        return self._floats("clusterLogLikelihoods")

    @property
    def bic(self) -> float:
        """The Bayesian information criterion, each row in its own cluster. Smaller is better."""
        return float(self._floats("bic"))

    @property
    def history(self) -> pd.DataFrame:
        """The splits and merges that led to the clusters, one row each.

        ``action`` is ``split``, ``keep`` or ``merge``, and ``reason`` says what decided. ``node``
        is the whole, ``left`` and ``right`` are its parts, and ``cluster``, ``leftCluster`` and
        ``rightCluster`` say where each ended (-1: in several). ``wholeBic`` and ``partsBic`` score
        one Gaussian against two. ``valley`` is the evidence for a dip in density between the
        parts, in standard errors.

        Under ``refined``, ``separation`` is the figure that decided, and the BICs are only for
        information. For the reasons ``valley`` and ``inside`` it is the dip's depth: 0 for none,
        and 0.7 where the density is half that of a single cluster. For ``score`` it is the least
        distance between two neighbouring clusters on either side, in standard deviations along the
        line between them. For ``vote`` it is the least silhouette of a cluster at the chosen
        level. For ``links`` it is the share of a part's links that leave it, over that of chance.
        For ``misfit`` it is a group's mean distance from its clusters, over the limit of misfit.
        For ``means`` it is the distance of two means, over the largest that pieces of one group
        have. For ``asymmetry``, which only models of formats 2 and 3 have, it is the evidence of
        skewness in standard errors. It is NaN if none was measured, and in models saved by the
        first release. The splits form the tree above the clusters. The merges join the pieces that
        make up one cluster, so their parts are nodes that no split made. A fit that found a single
        Gaussian has no steps.
        """
        steps = pd.DataFrame(self._attribute("history"), columns=list(_HISTORY_TYPES))
        return steps.astype(_HISTORY_TYPES)

    @property
    def chosenCover(self) -> str:
        """The :py:attr:`cover` that the fit took: ``mixture`` or ``cells``.

        It is ``none`` under the methods other than ``refined``.
        """
        return str(self._attribute("chosenCover"))

    @property
    def outlierCluster(self) -> int:
        """The cluster that holds the far outliers and nothing else, or -1 if there is none."""
        return int(self._attribute("outlierCluster"))

    @property
    def featureTreatments(self) -> list[str]:
        """What was done to each feature before it was clustered.

        One of ``scaled``, ``scaled logarithm``, ``unchanged``, ``logarithm`` (in a unit that all
        share), ``category`` (nominal, or at most five values) and ``ignored`` (one value).
        """
        return list(self._attribute("featureTreatments"))

    def predictProbability(self, value: Features) -> DenseVector:
        """Returns the probability that one row belongs to each cluster."""
        return cast(
            DenseVector, self._apply_to_row("predictProbability", self.probabilityCol, value)
        )

    @property
    def hasSummary(self) -> bool:
        """Whether there is a summary: a fitted model has one, and a loaded model has not."""
        return self._summary is not None

    @property
    def summary(self) -> XMeansSummary:
        """The summary of the fit."""
        if self._summary is None:
            raise RuntimeError(
                "This model has no training summary, since a saved model keeps none. Read"
                " clusterSizes, bic and the other attributes from the model itself."
            )
        return self._summary

    def setProbabilityCol(self, value: str) -> Self:
        """Sets :py:attr:`probabilityCol`."""
        return self._set(probabilityCol=value)

    def setDistanceCol(self, value: str) -> Self:
        """Sets :py:attr:`distanceCol`."""
        return self._set(distanceCol=value)

    def setNoiseCol(self, value: str) -> Self:
        """Sets :py:attr:`noiseCol`."""
        return self._set(noiseCol=value)

    def _selecting(self, selection_json: str) -> Self:
        model = super()._selecting(selection_json)
        model._summary = None
        if self._summary is not None:
            model._summarise(self._summary._training)
        return model

    def _summarise(self, training: DataFrame) -> None:
        # Asked for now, since a Connect server drops the summary when it moves a model to disk.
        figures = self._attribute("summary")
        if figures is not None:
            self._summary = XMeansSummary(self.copy(), training, figures)
