import importlib
import math
import sys
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot
from pyspark.ml.feature import VectorAssembler
from pyspark.ml.linalg import Vectors
from pyspark.sql import functions

from sparkxmeans import TwoStageClustering, XMeans, plots

NAMES = ["from $ to $^", "b"]


@pytest.fixture(autouse=True)
def figures():
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def gaussians(centres, sizes):
    random = np.random.default_rng(1)
    return [random.normal(c, 1, (size, len(c))) for c, size in zip(centres, sizes, strict=True)]


def array_table(spark, groups):
    rows = [(row,) for row in np.vstack(groups).tolist()]
    return spark.createDataFrame(rows, "features array<double>").coalesce(1).cache()


def dots(ax):
    return [np.asarray(collection.get_offsets()) for collection in ax.collections]


def texts(labels):
    return [label.get_text() for label in labels]


def separation(first, second):
    """The distance between two means, in pooled standard deviations."""
    gap = first.mean(axis=0) - second.mean(axis=0)
    return math.sqrt(gap @ np.linalg.solve((np.cov(first.T) + np.cov(second.T)) / 2, gap))


@pytest.fixture(scope="module")
def pair(spark):
    groups = gaussians([(0, 0), (12, 5)], [900, 100])
    groups[0] = groups[0] @ [[1, 0.8], [0, 0.6]]
    table = spark.createDataFrame(np.vstack(groups).tolist(), NAMES).coalesce(1)
    data = VectorAssembler(inputCols=NAMES, outputCol="features").transform(table).cache()
    return SimpleNamespace(groups=groups, data=data, model=XMeans().fit(data))


@pytest.mark.classic
@pytest.mark.connect
def test_two_features_are_drawn_as_they_are_inside_their_ellipses(pair):
    given = pyplot.subplots()[1]
    ax = plots.clusters(pair.model, pair.model.transform(pair.data), given)

    assert ax is given
    for rows, drawn, ellipse in zip(pair.groups, dots(ax), ax.patches, strict=True):
        np.testing.assert_allclose(sorted(drawn.tolist()), sorted(rows.tolist()))
        offsets = ellipse.get_xy() - rows.mean(axis=0)
        squared = np.sum(offsets @ np.linalg.inv(np.cov(rows.T)) * offsets, axis=1)
        np.testing.assert_allclose(squared, -2 * math.log(0.05), rtol=1e-5)
    assert texts(ax.get_legend().texts) == ["cluster 0 (900 rows)", "cluster 1 (100 rows)"]
    assert (pair.model.getPredictionCol(), pair.model.getHandleInvalid()) == ("prediction", "error")


def test_the_sample_is_bounded_seeded_and_favours_small_clusters(pair):
    first, again, other = (
        dots(plots.clusters(pair.model, pair.data, max_rows=200, seed=seed)) for seed in (3, 3, 4)
    )

    assert len(first[0]) + len(first[1]) == 200
    # Shares of 30 to 10 give it 50 rows, where an even sample would give it 20.
    assert 35 <= len(first[1]) <= 65
    assert first[0].tolist() == again[0].tolist() != other[0].tolist()


def test_dollar_signs_in_names_stay_text(pair):
    # As a formula, this name would fail to draw.
    scatter, table = plots.clusters(pair.model, pair.data), plots.profiles(pair.model)
    scatter.figure.canvas.draw()
    table.figure.canvas.draw()

    assert scatter.get_xlabel() == table.get_yticklabels()[0].get_text() == r"from \$ to \$^"


def test_two_stage_has_no_ellipses_and_a_far_row_is_a_cross_at_the_edge(spark, pair):
    data = array_table(spark, pair.groups)

    ax = plots.clusters(
        TwoStageClustering(k=2).fit(data), data.union(array_table(spark, [[[1e6, 5]]]))
    )

    assert [len(drawn) for drawn in dots(ax)] == [900, 100]
    assert not ax.patches
    assert ax.get_xlim()[1] < 20
    assert ax.lines[0].get_xydata().tolist() == [[ax.get_xlim()[1], 5]]
    assert ax.get_title() == "2 clusters, 1,001 rows drawn, 1 beyond the edge"


def test_amounts_with_zeros_get_a_log_axis_in_their_own_units(spark):
    (rows,) = gaussians([(3, 0)], [400])
    rows[:, 0] = np.floor(np.exp(1.5 * rows[:, 0]) / 10)
    data = array_table(spark, [rows])

    ax = plots.clusters(XMeans().fit(data).withK(1), data)
    ax.figure.canvas.draw()

    assert (ax.get_xscale(), ax.get_yscale()) == ("asinh", "linear")
    assert ax.get_xlabel() == "feature 0 (log scale)"
    assert (dots(ax)[0][:, 0].min(), dots(ax)[0][:, 0].max()) == (0, rows[:, 0].max())


def test_bad_arguments_are_named(pair):
    with pytest.raises(ValueError, match="max_rows must be at least 1"):
        plots.clusters(pair.model, pair.data, max_rows=0)
    with pytest.raises(ValueError, match="max_features must be at least 1"):
        plots.profiles(pair.model, max_features=0)
    with pytest.raises(ValueError, match="Column 'features' does not exist"):
        plots.clusters(pair.model, pair.data.drop("features"))
    with pytest.raises(ValueError, match="No row has valid features"):
        plots.clusters(pair.model, pair.data.limit(0))


def test_one_cluster_of_one_feature(spark):
    (rows,) = gaussians([(5,)], [200])
    data = array_table(spark, [rows, [[math.nan]]])
    model = XMeans(handleInvalid="keep").fit(data)

    ax = plots.clusters(model, data.select(functions.col("features").cast("array<float>")))

    np.testing.assert_allclose(np.sort(dots(ax)[0][:, 0]), np.sort(rows[:, 0]), rtol=1e-6)
    box = ax.patches[0].get_xy()[:, 0]
    expected = rows.mean() + np.array([-1.96, 1.96]) * rows.std(ddof=1)
    np.testing.assert_allclose([box.min(), box.max()], expected, rtol=1e-4)
    assert ax.get_xlabel() == "feature 0"
    assert texts(plots.history(model).get_yticklabels()) == ["cluster 0 (200 rows)"]
    assert plots.profiles(model).images[0].get_array().tolist() == [[0]]


def test_far_outliers_do_not_swamp_the_others(spark):
    data = array_table(spark, [*gaussians([(0, 0, 0), (0, 0, 10)], [150, 100]), [[1e9, 0, 0]]])
    model = XMeans().fit(data)

    ax = plots.clusters(model, data)

    assert texts(ax.get_legend().texts)[2] == "cluster 2 (1 row): far outliers, not drawn"
    assert separation(*dots(ax)) > 9
    assert np.abs([*ax.get_xlim(), *ax.get_ylim()]).max() < 20
    assert texts(plots.profiles(model).get_yticklabels())[0] == "feature 2"


@pytest.mark.classic
@pytest.mark.connect
def test_sparse_rows_are_drawn_at_unit_length_under_cosine(spark):
    random = np.random.default_rng(2)
    rows = [
        (Vectors.sparse(5000, range(first, first + 4), random.normal(8, 1, 4) * 10.0 ** (i % 4)),)
        for first in (10, 4000)
        for i in range(80)
    ]
    data = spark.createDataFrame(rows, ["text.counts"]).coalesce(1).cache()
    model = XMeans(featuresCol="text.counts", distanceMeasure="cosine").fit(data)

    ax = plots.clusters(model, data)

    assert ax.get_title() == "2 clusters, 160 rows drawn at unit length"
    assert np.abs(np.vstack(dots(ax))).max() <= 1
    assert separation(*dots(ax)) > 10


def model_with_history(sizes, steps, separations=math.nan, method="refined"):
    columns = "action reason node left right cluster leftCluster rightCluster"
    history = pd.DataFrame(steps, columns=[*columns.split(), "wholeBic", "partsBic", "valley"])
    return SimpleNamespace(
        getK=lambda: len(sizes),
        getMethod=lambda: method,
        chosenCover="mixture" if method == "refined" else "none",
        clusterSizes=sizes,
        history=history.assign(separation=separations),
    )


def test_the_tree_shows_the_figure_that_decided_and_sums_up_the_merges_within_a_cluster():
    nan = math.nan
    model = model_with_history(
        [50, 30, 19, 1],
        [
            ("split", "outliers", 0, 1, 2, -1, -1, 3, nan, nan, nan),
            ("split", "valley", 1, 3, 4, -1, 0, -1, 100, 108, 4),
            ("split", "asymmetry", 4, 5, 6, -1, 1, 2, 100, 108, nan),
            ("keep", "maxK", 5, -1, -1, 1, -1, -1, 100, 108, nan),
            ("merge", "valley", 11, 9, 10, 0, 0, 0, 100, 90, 1),
            ("merge", "valley", 13, 11, 12, 0, 0, 0, 100, 90, 0),
            ("merge", "minClusterSize", 16, 14, 15, 2, 2, 2, 100, 90, nan),
        ],
        separations=[nan, 0.75, 5.5, 5.5, 0.08, 0, nan],
    )

    ax = plots.history(model)

    # The leaves are nodes 3, 5, 6 and 2, on rows 0 to 3.
    assert [(text.get_text(), text.xy) for text in ax.texts] == [
        ("split by outliers\n", (1, 1.875)),
        ("split by valley\ndepth 0.75", (2, 0.75)),
        ("split by asymmetry\nasymmetry 5.5", (3, 1.5)),
        ("keep by maxK\nasymmetry 5.5", (4, 1)),
        ("2 merges by valley\ndepth up to 0.08", (5, 0)),
        ("1 merge by minClusterSize\n", (5, 2)),
    ]
    by_row = sorted(ax.get_yticklabels(), key=lambda label: label.get_position()[1])
    assert [text.split()[1] for text in texts(by_row)] == ["0", "1", "2", "3"]
    assert "BIC" not in ax.get_xlabel()


def test_an_empty_history_is_one_line_to_one_cluster():
    ax = plots.history(model_with_history([9], []))

    assert [line.tolist() for line in ax.collections[0].get_segments()] == [[[0, 0], [1, 0]]]
    assert texts(ax.get_yticklabels()) == ["cluster 0 (9 rows)"]
    assert (texts(ax.texts), ax.get_xlabel()) == ([], "no division to decide on")


@pytest.mark.classic
@pytest.mark.connect
def test_the_tree_of_a_fit_has_the_figures_of_its_method(pair):
    capped, papers = XMeans(maxK=1).fit(pair.data), XMeans(method="ishioka").fit(pair.data)
    depth = f"depth {pair.model.history.separation[0]:.2f}"

    assert texts(plots.history(pair.model).texts)[0] == f"split by valley\n{depth}"
    assert texts(plots.history(capped).texts)[0] == f"keep by maxK\n{depth}"
    assert texts(plots.history(papers).texts)[0].startswith("split by initialK\nΔBIC +")


def test_isodata_draws_a_union_that_is_split_again(spark):
    rows = [([x],) for x in (0.0, 1.0, 10.0, 11.0)]
    data = spark.createDataFrame(rows, "features array<double>")
    # The two thresholds undo each other.
    model = XMeans(method="isodata", splitThreshold=1, lumpThreshold=20, maxIter=4).fit(data)

    ax = plots.history(model)

    assert (
        texts(ax.texts)[1:]
        == ["merge by distance\ndistance 10", "split by spread\nspread 5.02"] * 2
    )
    assert sorted(texts(ax.get_yticklabels())) == ["cluster 0 (2 rows)", "cluster 1 (2 rows)"]
    assert len(set(ax.get_yticks())) == 2


def test_the_tree_of_another_level_says_that_its_k_was_asked_for(pair):
    finer, coarser = (plots.history(pair.model.withK(k)) for k in (3, 1))

    assert any(text.startswith("split for the k asked") for text in texts(finer.texts))
    assert len(finer.get_yticklabels()) == 3
    assert texts(coarser.get_yticklabels()) == ["cluster 0 (1,000 rows)"]


def test_the_tree_of_format_1_shows_each_step_with_its_scores():
    model = model_with_history(
        [70, 30],
        [
            ("split", "initialK", 0, 1, 2, -1, 0, -1, 2000, 500, 6.25),
            ("keep", "bic", 1, -1, -1, 0, -1, -1, 100, 104.5, math.nan),
            ("split", "bic", 2, 3, 4, -1, 1, 0, 300, 280, math.nan),
            ("merge", "valley", 5, 4, 1, 0, 0, 0, math.nan, math.nan, 0.5),
        ],
    )

    ax = plots.history(model)

    # The leaves are nodes 1, 3 and 4, on rows 0, 1 and 2.
    assert [(text.get_text(), text.xy) for text in ax.texts] == [
        ("split by initialK\nΔBIC +1,500, valley 6.2", (1, 0.75)),
        ("keep by bic\nΔBIC -4.5", (2, 0)),
        ("split by bic\nΔBIC +20", (2, 1.5)),
        ("merge by valley\nvalley 0.5", (3, 0)),
    ]
    assert [line.tolist() for line in ax.collections[1].get_segments()] == [[[3, 2], [3, 0]]]
    assert {label.get_text(): label.get_position()[1] for label in ax.get_yticklabels()} == {
        "cluster 0 (70 rows)": 0,
        "cluster 1 (30 rows)": 1,
    }


def test_a_tree_of_a_hundred_clusters_has_no_text_on_top_of_other_text():
    # As in a heap, node i has the parts 2i + 1 and 2i + 2. Nodes 99 to 198 are the clusters.
    def cluster(node):
        return max(node - 99, -1)

    parts = [(i, 2 * i + 1, 2 * i + 2) for i in range(99)]
    steps = [("split", "valley", *nodes, *map(cluster, nodes), 9e4, 1, 25) for nodes in parts]
    model = model_with_history([10] * 100, steps, separations=3.5)

    ax = plots.history(model)
    ax.figure.draw_without_rendering()

    boxes = [text.get_window_extent() for text in [*ax.texts, *ax.get_yticklabels()]]
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * 199
    assert not plots.history(model, pyplot.subplots()[1]).texts


@pytest.mark.classic
@pytest.mark.connect
def test_profiles_show_the_most_important_features_in_standard_deviations(pair):
    columns = np.vstack(pair.groups).T
    means = np.array([group[:, 0].mean() for group in pair.groups])

    ax = plots.profiles(pair.model, max_features=1)

    assert pair.model.featureImportances.argmax() == 0
    expected = (means - columns[0].mean()) / columns[0].std()
    np.testing.assert_allclose(ax.images[0].get_array(), [expected])
    assert texts(ax.texts) == [f"{mean:.4g}" for mean in means]
    assert ax.get_title() == "Cluster centres, 1 of 2 features"


def test_a_missing_matplotlib_is_reported_with_the_cure(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.delitem(sys.modules, "sparkxmeans.plots")

    with pytest.raises(ImportError, match="pip install matplotlib"):
        importlib.import_module("sparkxmeans.plots")
