"""The tree of splits and merges."""

import math

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from sparkxmeans import XMeansModel
from sparkxmeans.plots import _style
from sparkxmeans.plots._tree import Point, Step, Tree, lay_out

_COLOURS = {"split": "black", "keep": "dimgrey", "merge": "firebrick"}
_MARKERS = {"split": "o", "keep": "x", "merge": "D"}

#: The room that a step's text needs, in font sizes.
_TEXT_WIDTH = 13.5
_TEXT_HEIGHT = 2.6


def history(model: XMeansModel, ax: Axes | None = None) -> Axes:
    """Draws the splits and merges that led from all rows, at the left, to the clusters.

    Each step shows what decided it, ΔBIC (positive where two Gaussians fit better than one) and,
    where it was measured, the evidence for a valley between the parts in standard errors.

    Parameters
    ----------
    ax
        Where to draw; by default, a new figure that grows with the tree. Where the scores
        would be too small to read, they are left out.
    """
    steps = model.history.to_dict("records")
    tree = lay_out(steps)
    if ax is None:
        scale = 1 if tree.height <= 12 and tree.width <= 7 else 0.65
        ax = _style.new_axes(2.5 + 1.9 * scale * tree.width, 1.4 + 0.42 * scale * tree.height)
    ax.add_collection(LineCollection(tree.branches, colors="darkgrey", linewidths=1))
    ax.add_collection(LineCollection(tree.joins, colors=_COLOURS["merge"], linestyles="dashed"))
    ax.set(xlim=(0, tree.width + 0.1), ylim=(tree.height - 0.4, -0.6), xticks=[], frame_on=False)

    width, height = _style.cell_size(ax, tree.width, tree.height)
    font = min(9, width / _TEXT_WIDTH, height / _TEXT_HEIGHT)
    for action, marker in _MARKERS.items():
        at = [p for step, p in zip(steps, tree.places, strict=True) if step["action"] == action]
        across, down = [x for x, _ in at], [y for _, y in at]
        ax.scatter(across, down, s=18, color=_COLOURS[action], marker=marker, zorder=3)
    if font >= _style.SMALLEST_FONT:
        for step, place in zip(steps, tree.places, strict=True):
            _write_step(ax, step, place, font)
        ax.set_xlabel(
            "ΔBIC > 0 favours two Gaussians; valley is in standard errors", fontsize="small"
        )
    _name_clusters(ax, model, tree, min(10, height / 1.2))
    ax.set_title(f"From all rows to {_style.counted(model.getK(), 'cluster')}")
    return ax


def _write_step(ax: Axes, step: Step, place: Point, font: float) -> None:
    scores = []
    gain = step["wholeBic"] - step["partsBic"]
    if math.isfinite(gain):
        digits = "+.1f" if abs(gain) < 10 else "+,.0f" if abs(gain) < 1e5 else "+.1e"
        scores.append(f"ΔBIC {gain:{digits}}")
    if math.isfinite(step["valley"]):
        scores.append(f"valley {step['valley']:.1f}")
    ax.annotate(
        f"{step['action']} by {step['reason']}\n{', '.join(scores)}",
        place,
        xytext=(-5, 0),
        textcoords="offset points",
        ha="right",
        va="center",
        linespacing=1.5,
        fontsize=font,
        color=_COLOURS[step["action"]],
    )


def _name_clusters(ax: Axes, model: XMeansModel, tree: Tree, font: float) -> None:
    rows = tree.cluster_rows
    colours = [_style.colour(cluster) for cluster in rows]
    ax.scatter([tree.width] * len(rows), list(rows.values()), c=colours, marker="s", zorder=3)
    named = list(rows) if font >= _style.SMALLEST_FONT else []
    sizes = model.clusterSizes
    ax.set_yticks([rows[j] for j in named], [_style.cluster_label(j, sizes[j]) for j in named])
    ax.yaxis.tick_right()
    ax.tick_params(axis="y", length=0, labelsize=font)
