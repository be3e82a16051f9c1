"""Pictures of a fitted model. Each function draws on a matplotlib Axes and returns it."""

from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ModuleNotFoundError(
        "sparkxmeans.plots needs matplotlib. Run `pip install matplotlib`, or install sparkxmeans"
        " with its `plot` extra.",
        name="matplotlib",
    )

from sparkxmeans.plots._clusters import clusters
from sparkxmeans.plots._history import history
from sparkxmeans.plots._profiles import profiles
from sparkxmeans.plots._two_stage import dendrogram, objective

__all__ = ["clusters", "dendrogram", "history", "objective", "profiles"]
