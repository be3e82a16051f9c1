"""Models that were found in all columns."""

import numpy as np
import pytest
from matplotlib import pyplot

from sparkxmeans import XMeans, XMeansModel, plots

pytestmark = [pytest.mark.classic, pytest.mark.connect]


@pytest.fixture(scope="module")
def embeddings(spark):
    random = np.random.default_rng(1)
    rows = np.repeat(random.normal(size=(3, 48)), [120, 100, 80], axis=0)
    rows += random.normal(scale=0.5, size=rows.shape)
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    return spark.createDataFrame([(r,) for r in rows.tolist()], "features array<double>").coalesce(
        1
    )


@pytest.fixture(scope="module")
def cells(embeddings):
    return XMeans(cover="cells").fit(embeddings)


def test_a_model_says_which_cover_it_took(model, cells, tmp_path):
    cells.save(str(tmp_path / "cells"))
    loaded = XMeansModel.load(str(tmp_path / "cells"))

    assert (model.getCover(), model.chosenCover) == ("auto", "mixture")
    assert (loaded.getCover(), loaded.chosenCover) == ("cells", "cells")
    assert loaded.clusterSizes == [120, 100, 80]
    assert list(loaded.history.reason) == ["score", "score"]


def test_the_plots_draw_cells_and_call_the_figure_a_gap(cells, embeddings):
    pyplot.switch_backend("agg")
    gaps = [f"gap {gap:.3g}" for gap in cells.history.separation]

    drawn = plots.clusters(cells, embeddings).collections
    own = [text.get_text() for text in plots.history(cells).texts]
    coarser = [text.get_text() for text in plots.history(cells.withK(2)).texts]
    pyplot.close("all")

    assert [len(dots.get_offsets()) for dots in drawn[:3]] == [120, 100, 80]
    assert own == [f"split by score\n{gap}" for gap in gaps]
    assert coarser[0] == own[0]
    assert not any("asymmetry" in text for text in coarser)
