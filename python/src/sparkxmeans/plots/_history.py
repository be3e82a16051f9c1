"""The tree of splits and merges."""

import math
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from sparkxmeans import XMeansModel
from sparkxmeans.plots import _style
from sparkxmeans.plots._tree import Point, Step, Tree, lay_out, without_inner_merges

_COLOURS = {"split": "black", "keep": "dimgrey", "merge": "firebrick"}
_MARKERS = {"split": "o", "keep": "x", "merge": "D"}

#: The room that a step's text needs, in font sizes.
_TEXT_WIDTH = 13.5
_TEXT_HEIGHT = 2.6

#: The room between the merges within a cluster and its name, in columns.
_AFTER_MERGES = 0.2

_KEYS = {
    "depth": "a valley of depth 0.7 has half the density of one cloud",
    "asymmetry": "asymmetry is in standard errors",
    "silhouette": "silhouette is the least of a cluster at the level that the vote chose",
    "gap": "gap is between the nearest clusters of two sides, in standard deviations",
    "leak": "leak is the share of a part's links that leave it, relative to chance",
    "misfit": "misfit is the distance from the clusters, relative to its limit",
    "means": "means is their distance, relative to that of pieces of one group",
    "ΔBIC": "ΔBIC > 0 favours two Gaussians",
    "valley": "valley is in standard errors",
    "spread": "spread is the standard deviation of the widest column",
    "distance": "distance is between the two centres",
}


@dataclass(frozen=True)
class _Mark:
    action: str
    place: Point
    heading: str
    #: Each figure as it is written, by its name.
    figures: dict[str, str]


def history(model: XMeansModel, ax: Axes | None = None) -> Axes:
    """Draws the decisions that led from all rows, at the left, to the clusters.

    Each step shows what decided it, and the figure: the depth of a valley (a dip in density) or
    the evidence of asymmetry; with cells, the gap between the two sides; under ``ishioka``, ΔBIC
    (positive where two Gaussians fit better than one); and under ``isodata``, a split cluster's
    spread or the distance between merged ones.
    The merges within a cluster are one mark, with the deepest valley among them.

    Parameters
    ----------
    ax
        Where to draw; by default, a new figure that grows with the tree. Where the scores
        would be too small to read, they are left out.
    """
    steps, inner = without_inner_merges(model.history.to_dict("records"))
    tree = lay_out(steps)
    figures = _scores if _is_of_format_1(steps) else _separation
    if model.chosenCover == "cells":
        figures = _gap
    figures = {"ishioka": _scores, "isodata": _lengths}.get(model.getMethod(), figures)
    marks = [
        _Mark(
            step["action"],
            place,
            f"{step['action']} {_cause(step['reason'])}",
            _inside(step) or figures(step),
        )
        for step, place in zip(steps, tree.places, strict=True)
    ]
    marks += [_merges(own, (tree.width, tree.cluster_rows[j])) for j, own in inner.items()]
    if inner:
        tree.branches += [
            [(tree.width, row), (tree.width + _AFTER_MERGES, row)]
            for row in tree.cluster_rows.values()
        ]
    width = tree.width + _AFTER_MERGES * bool(inner)

    if ax is None:
        scale = 1 if tree.height <= 12 and width <= 7 else 0.65
        ax = _style.new_axes(2.5 + 1.9 * scale * width, 1.4 + 0.42 * scale * tree.height)
    ax.add_collection(LineCollection(tree.branches, colors="darkgrey", linewidths=1))
    ax.add_collection(LineCollection(tree.joins, colors=_COLOURS["merge"], linestyles="dashed"))
    ax.set(xlim=(0, width + 0.1), ylim=(tree.height - 0.4, -0.6), xticks=[], frame_on=False)

    cell_width, cell_height = _style.cell_size(ax, width, tree.height)
    font = min(9, cell_width / _TEXT_WIDTH, cell_height / _TEXT_HEIGHT)
    for action, marker in _MARKERS.items():
        at = [mark.place for mark in marks if mark.action == action]
        across, down = [x for x, _ in at], [y for _, y in at]
        ax.scatter(across, down, s=18, color=_COLOURS[action], marker=marker, zorder=3)
    if font >= _style.SMALLEST_FONT:
        for mark in marks:
            _write(ax, mark, font)
        keys = [key for name, key in _KEYS.items() if any(name in m.figures for m in marks)]
        ax.set_xlabel("\n".join(keys) if marks else "no division to decide on", fontsize="small")
    _name_clusters(ax, model, tree, width, min(10, cell_height / 1.2))
    ax.set_title(f"From all rows to {_style.counted(model.getK(), 'cluster')}")
    return ax


def _cause(reason: str) -> str:
    return "for the k asked" if reason == "withK" else f"by {reason}"


def _is_of_format_1(steps: list[Step]) -> bool:
    """Of the models of ``refined``, only those decide by BIC or by a valley without a depth."""
    return any(s["reason"] in ("bic", "valley") and math.isnan(s["separation"]) for s in steps)


def _scores(step: Step) -> dict[str, str]:
    scores = {}
    gain = step["wholeBic"] - step["partsBic"]
    if math.isfinite(gain):
        digits = "+.1f" if abs(gain) < 10 else "+,.0f" if abs(gain) < 1e5 else "+.1e"
        scores["ΔBIC"] = f"{gain:{digits}}"
    if math.isfinite(step["valley"]):
        scores["valley"] = f"{step['valley']:.1f}"
    return scores


def _separation(step: Step) -> dict[str, str]:
    figure = step["separation"]
    if math.isnan(figure):
        return {}
    if step["reason"] == "vote":
        return {"silhouette": f"{figure:.2f}"}
    # The reason of a refused split is the param, but only a depth comes with a valley.
    if step["reason"] == "asymmetry" or math.isnan(step["valley"]):
        return {"asymmetry": f"{figure:.1f}"}
    return {"depth": f"{figure:.2f}"}


def _inside(step: Step) -> dict[str, str]:
    """The figure of a search inside a cluster, unless that is a valley's depth."""
    name = {"links": "leak", "misfit": "misfit", "means": "means"}.get(step["reason"])
    return {} if name is None else {name: f"{step['separation']:.2g}"}


def _gap(step: Step) -> dict[str, str]:
    return {} if math.isnan(step["separation"]) else {"gap": f"{step['separation']:.3g}"}


def _lengths(step: Step) -> dict[str, str]:
    name = "spread" if step["action"] == "split" else "distance"
    return {} if math.isnan(step["separation"]) else {name: f"{step['separation']:.3g}"}


def _merges(steps: list[Step], place: Point) -> _Mark:
    reasons = {step["reason"] for step in steps}
    heading = _style.counted(len(steps), "merge")
    if len(reasons) == 1:
        heading += f" {_cause(reasons.pop())}"
    depths = [step["separation"] for step in steps if step["reason"] == "valley"]
    bound = "up to " if len(depths) > 1 else ""
    return _Mark("merge", place, heading, {"depth": f"{bound}{max(depths):.2f}"} if depths else {})


def _write(ax: Axes, mark: _Mark, font: float) -> None:
    figures = ", ".join(f"{name} {figure}" for name, figure in mark.figures.items())
    ax.annotate(
        f"{mark.heading}\n{figures}",
        mark.place,
        xytext=(-5, 0),
        textcoords="offset points",
        ha="right",
        va="center",
        linespacing=1.5,
        fontsize=font,
        color=_COLOURS[mark.action],
    )


def _name_clusters(ax: Axes, model: XMeansModel, tree: Tree, edge: float, font: float) -> None:
    rows = tree.cluster_rows
    colours = [_style.colour(cluster) for cluster in rows]
    ax.scatter([edge] * len(rows), list(rows.values()), c=colours, marker="s", zorder=3)
    named = list(rows) if font >= _style.SMALLEST_FONT else []
    sizes = model.clusterSizes
    ax.set_yticks([rows[j] for j in named], [_style.cluster_label(j, sizes[j]) for j in named])
    ax.yaxis.tick_right()
    ax.tick_params(axis="y", length=0, labelsize=font)
