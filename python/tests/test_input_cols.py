from pathlib import Path

import pytest

from sparkxmeans import XMeans, XMeansModel

PENGUINS = Path(__file__).parents[2] / "data" / "penguins.csv"

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def test_a_raw_table_is_clustered_saved_and_labelled(spark, tmp_path):
    penguins = spark.read.csv(str(PENGUINS), header=True, inferSchema=True)

    model = XMeans(inputCols=["*"]).fit(penguins)
    model.save(str(tmp_path / "model"))
    loaded = XMeansModel.load(str(tmp_path / "model"))

    assert model.getK() == 3
    assert model.summary.adjustedAffinity < 0
    assert model.predict(model.clusterCenters()[2]) == 2
    assert set(loaded.leftOutColumns) == {"species", "island", "sex", "year"}
    assert (loaded.getInputCols(), loaded.getHandleInvalid()) == (["*"], "keep")
    assert loaded.transform(penguins).where("prediction is null").count() == 2


def test_features_col_and_input_cols_exclude_each_other(blobs):
    with pytest.raises(Exception, match="featuresCol and inputCols are both set"):
        XMeans(featuresCol="features", inputCols=["features"]).fit(blobs)
