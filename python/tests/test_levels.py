import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyspark.errors import IllegalArgumentException

from blobs import CENTRES, LABELS, SIZES, assembler, column, table
from sparkxmeans import XMeans, XMeansModel

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def test_verdict_levels_and_descriptions(model):
    levels = model.levels()

    assert (model.verdict.kind, model.verdict.naturalK) == ("separate", 3)
    assert str(model.verdict).startswith("The data has 3 clearly separate clusters.")
    assert levels.k.tolist() == list(range(1, 25))
    assert levels[levels.chosen].k.tolist() == [3]
    assert np.isnan(levels.stability[0])
    assert levels.stability[2] == pytest.approx(1)
    assert model.clusterDescriptions[0] == "low x, low y"
    assert model.clusterTable().description.tolist() == model.clusterDescriptions
    assert_allclose(model.featureImportances, [0.5, 0.5], atol=0.01)


def test_another_level_transforms_and_saves_as_any_model(model, blobs, tmp_path):
    five = model.withK(np.int64(5))
    five.save(str(tmp_path / "five"))
    loaded = XMeansModel.load(str(tmp_path / "five"))

    assert (model.getK(), five.getK(), five.summary.k, loaded.getK()) == (3, 5, 5, 5)
    assert np.bincount(column(loaded.transform(blobs))).tolist() == five.clusterSizes
    assert five.summary.trainingCost < model.summary.trainingCost
    assert five.predict(five.clusterCenters()[4]) == 4
    assert loaded.withK(3).clusterSizes == SIZES
    with pytest.raises(IllegalArgumentException, match="levels 1 to 24"):
        model.withK(99)


def test_aligned_model_keeps_the_earlier_numbers(spark, model, blobs):
    rows = table(spark)
    later = XMeans().fit(assembler().transform(rows.where("label > 0 OR x > 0.5")))

    aligned = later.alignedTo(model)

    assert later.predict(CENTRES[0]) != 0
    assert column(aligned.transform(blobs)) == LABELS
    assert aligned.changes.kind.tolist() == ["kept"] * 3
    assert later.changes.empty


def test_a_model_of_over_20_million_characters_can_be_aligned_to(blobs):
    # Long names make it so large more quickly than many features do.
    names = [{"idx": i, "name": name * 10_100_000} for i, name in enumerate("xy")]
    attributes = {"ml_attr": {"attrs": {"numeric": names}, "num_attrs": 2}}
    huge = XMeans().fit(blobs.withMetadata("features", attributes))
    unnamed = XMeans().fit(blobs.withMetadata("features", {}))

    assert unnamed.alignedTo(huge).changes.kind.tolist() == ["kept"] * 3


def test_drift_counts_the_rows_that_fit_no_cluster(spark, model, blobs):
    moved = assembler().transform(table(spark).selectExpr("x + IF(label = 2, 99, 0) AS x", "y"))

    drift = model.drift(moved)

    assert (drift.isDetected, drift.rows) == (True, 180)
    assert 30 <= drift.unfittedRows <= 32
    assert not model.drift(blobs).isDetected
