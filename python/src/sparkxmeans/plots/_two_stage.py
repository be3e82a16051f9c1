"""How two-stage clustering merged its cells, and why it chose its k."""

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from sparkxmeans import TwoStageClusteringModel
from sparkxmeans.plots import _style
from sparkxmeans.plots._tree import positions

#: The objective is shown at least this far, and to twice the chosen k.
_FEWEST_SHOWN = 20


def dendrogram(model: TwoStageClusteringModel, ax: Axes | None = None) -> Axes:
    """Draws the merges of the cells: in a cluster's colour within it, and grey between clusters."""
    merges = [(int(left), int(right), height) for left, right, height, _ in model.dendrogram]
    clusters: list[int | None] = list(model.cellClusters)
    cells = len(clusters)
    parts = {cells + i: (left, right) for i, (left, right, _) in enumerate(merges)}
    across = positions(dict(reversed(parts.items())), root=cells + len(merges) - 1)
    heights = [0.0] * cells
    brackets = []
    for left, right, height in merges:
        one, other = across[left], across[right]
        brackets.append(
            [(one, heights[left]), (one, height), (other, height), (other, heights[right])]
        )
        heights.append(height)
        clusters.append(clusters[left] if clusters[left] == clusters[right] else None)
    colours = ["grey" if own is None else _style.colour(own) for own in clusters[cells:]]

    ax = ax or _style.new_axes(10, 5)
    ax.add_collection(LineCollection(brackets, colors=colours, linewidths=0.8))
    ax.set(xlim=(-1, cells), ylim=(0, 1.05 * max(heights) or 1), xticks=[], xlabel="cells")
    ax.set_ylabel(f"distance ({model.getCellDistance()}, {model.getLinkage()} link)")
    ax.set_title(f"{_style.counted(cells, 'cell')} in {_style.counted(model.getK(), 'cluster')}")
    return ax


def objective(model: TwoStageClusteringModel, ax: Axes | None = None) -> Axes:
    """Draws the objective against k, and marks the model's k. Larger is better."""
    k = model.getK()
    values = model.objectiveByK[: max(_FEWEST_SHOWN, 2 * k)]
    ax = ax or _style.new_axes(7, 4)
    ax.plot(range(1, len(values) + 1), values, marker=".")
    ax.axvline(k, color="grey", linestyle="dashed")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.set(xlabel="k", ylabel=f"objective ({model.getObjective()})", title=f"k = {k}")
    return ax
