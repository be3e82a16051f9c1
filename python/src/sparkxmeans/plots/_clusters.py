"""The clusters on a sample of rows."""

import json
from typing import Any

import numpy as np
from matplotlib import patheffects
from matplotlib.axes import Axes
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator
from pyspark.sql import DataFrame

from sparkxmeans import XMeansModel
from sparkxmeans._model import ClusteringModel, Floats
from sparkxmeans.plots import _style

#: The standard deviations that hold 95% of a Gaussian, on a line and in a plane.
_LINE_RADIUS = 1.959964
_PLANE_RADIUS = 2.447747

_MOST_IN_LEGEND = 12

#: Fewer rows have no covariance in a plane.
_LEAST_FOR_OUTLINE = 3


def clusters(
    model: ClusteringModel,
    data: DataFrame,
    ax: Axes | None = None,
    *,
    max_rows: int = 2000,
    seed: int = 0,
) -> Axes:
    """Draws a sample of `data` by cluster, with the ellipse that holds 95% of each one's Gaussian.

    Of more than two features, it shows the two that best separate the clusters, or else a
    projection. One feature gives a strip for each cluster, and many clusters of wide rows give a
    map with a disc for each. Invalid rows are left out, and so is the ``outlierCluster``. A few
    far rows are drawn as crosses at the edge.

    Parameters
    ----------
    data
        A table with the model's features column; it is read once.
    ax
        Where to draw; by default, a new figure.
    max_rows
        The most rows to bring to the driver. Small clusters get more than their share.
    seed
        Chooses the sample.
    """
    if max_rows < 1:
        raise ValueError(f"max_rows must be at least 1, but is {max_rows}.")
    scatter = _fetch(model, data, max_rows, seed)
    labels = np.array(scatter["clusters"])
    points = np.array([scatter["x"]["values"], scatter["y"]["values"]], dtype=float).T

    ax = ax or _style.new_axes(9, 5.5)
    _set_axes(ax, scatter)
    placed = np.clip(points, *np.transpose([ax.get_xlim(), ax.get_ylim()]))
    inside = (placed == points).all(axis=1)
    sizes = model.clusterSizes
    # An ellipse would misdescribe a ring or a spiral, and says nothing of a disc on a map.
    outlined = isinstance(model, XMeansModel) and not scatter["layout"]
    for cluster, size in enumerate(sizes):
        label, colour = _style.cluster_label(cluster, size), _style.colour(cluster)
        own = labels == cluster
        if cluster == getattr(model, "outlierCluster", -1) and not own.any():
            ax.plot([], [], linestyle="none", label=f"{label}: far outliers, not drawn")
            continue
        dots, crosses = points[own & inside], placed[own & ~inside]
        ax.scatter(dots[:, 0], dots[:, 1], s=14, color=colour, alpha=0.6, linewidths=0, label=label)
        if len(crosses) > 0:
            ax.plot(crosses[:, 0], crosses[:, 1], "x", color=colour, markersize=5, clip_on=False)
        if outlined and len(dots) >= _LEAST_FOR_OUTLINE:
            _draw_outline(ax, cluster, dots, is_strip=scatter["kind"] == "strips")
    for row in scatter["numbered"]:
        ax.annotate(
            str(labels[row]),
            (points[row, 0], points[row, 1]),
            ha="center",
            va="center",
            fontweight="bold",
            fontsize="medium" if len(sizes) <= _MOST_IN_LEGEND else "small",
            path_effects=[patheffects.withStroke(linewidth=2.5, foreground="white")],
        )
    drawn = f"{_style.counted(len(points), 'row')} drawn{_style.scaling(model)}"
    beyond = "" if inside.all() else f", {np.sum(~inside):,} beyond the edge"
    ax.set_title(f"{_style.counted(len(sizes), 'cluster')}, {drawn}{beyond}")
    if len(sizes) <= _MOST_IN_LEGEND:
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")
    return ax


def _fetch(model: ClusteringModel, data: DataFrame, max_rows: int, seed: int) -> dict[str, Any]:
    """The ``scatter`` of Java's ``plotJson``."""
    name = model.getFeaturesCol()
    reads_vectors = not model.isSet(model.inputCols)
    # A name with a dot or a backtick may be that of a nested field, which Java resolves.
    if reads_vectors and name not in data.columns and "." not in name and "`" not in name:
        raise ValueError(
            f"Column '{name}' does not exist. Pass the table as the model sees it, after the stage"
            " that assembles the features."
        )
    argument = json.dumps({"maxRows": int(max_rows), "seed": int(seed)})
    scatter: dict[str, Any] | None = json.loads(model._request("scatter", argument, rows=data))
    if scatter is None:
        where = f"column '{name}'" if reads_vectors else "the model's inputCols"
        raise ValueError(f"No row has valid features in {where}.")
    return scatter


def _set_axes(ax: Axes, scatter: dict[str, Any]) -> None:
    for letter, axis, set_scale in (("x", ax.xaxis, ax.set_xscale), ("y", ax.yaxis, ax.set_yscale)):
        given = scatter[letter]
        title = _style.literal(given["name"], shorten=scatter["kind"] != "projection")
        if given["linearWidth"] > 0:
            set_scale("asinh", linear_width=given["linearWidth"])
            axis.set_major_formatter("{x:,.10g}")
            title += " (log scale)"
        axis.set_label_text(title)
    ax.set_xlim(scatter["x"]["low"], scatter["x"]["high"])
    ax.set_ylim(scatter["y"]["low"], scatter["y"]["high"])
    if scatter["layout"]:
        ax.set(xticks=[], yticks=[], xlabel="similar clusters lie near each other")
    if scatter["kind"] == "strips":
        ax.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))


def _draw_outline(ax: Axes, cluster: int, dots: Floats, *, is_strip: bool) -> None:
    """Of the Gaussian that fits the dots as they are drawn, on a log scale too."""
    scaled = ax.transScale.transform(dots)
    centre, covariance = scaled.mean(axis=0), np.cov(scaled.T)
    if is_strip:
        centre[1], covariance = cluster, covariance[:1, :1]
    outline = ax.transScale.inverted().transform(centre + _outline(covariance))
    ax.add_patch(Polygon(outline, fill=False, color=_style.colour(cluster), linewidth=1.3))


def _outline(covariance: Floats) -> Floats:
    """Around the origin: an ellipse, or for one feature a box around the strip."""
    if len(covariance) == 1:
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
        box: Floats = corners * np.array([_LINE_RADIUS * np.sqrt(covariance[0, 0]), 0.38])
        return box
    # Cholesky's factor, spelled out: NumPy's refuses the singular covariance of a flat cluster.
    across = np.sqrt(max(covariance[0, 0], 0))
    shear = covariance[0, 1] / across if across > 0 else 0
    factor = np.array([[across, shear], [0, np.sqrt(max(covariance[1, 1] - shear**2, 0))]])
    angles = np.linspace(0, 2 * np.pi, 120, endpoint=False)
    outline: Floats = _PLANE_RADIUS * np.column_stack([np.cos(angles), np.sin(angles)]) @ factor
    return outline
