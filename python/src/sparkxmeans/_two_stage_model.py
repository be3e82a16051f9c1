"""The model that TwoStageClustering fits."""

from sparkxmeans._model import ClusteringModel, Floats
from sparkxmeans._two_stage_params import TwoStageParams


class TwoStageClusteringModel(ClusteringModel, TwoStageParams):
    """The cells and clusters that :py:class:`TwoStageClustering` found.

    A row belongs to the cluster of its nearest cell.
    """

    __module__ = "sparkxmeans"

    def cellCenters(self) -> list[Floats]:
        """Returns the centre of each cell."""
        return list(self._floats("cellCenters"))

    @property
    def cellClusters(self) -> list[int]:
        """The cluster of each cell."""
        return list(self._attribute("cellClusters"))

    @property
    def dendrogram(self) -> Floats:
        """The merges of the cells, as a linkage matrix in SciPy's layout.

        Row i holds two nodes, their distance and their number of cells, and makes node n + i. The
        n cells are nodes 0 to n - 1.
        """
        return self._floats("dendrogram").reshape(-1, 4)

    @property
    def objectiveByK(self) -> Floats:
        """The objective for k clusters, at index k - 1. Larger is better."""
        return self._floats("objectiveByK")
