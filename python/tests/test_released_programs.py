"""Programs that ran on an earlier release keep their results."""

import numpy as np
import pytest
from pyspark.ml.feature import StringIndexer, VectorAssembler

from blobs import CENTRES, table
from sparkxmeans import XMeans

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def test_predict_uses_the_params_as_they_are_now(model):
    own = model.copy()
    gap = [CENTRES[1][0], np.nan]

    for _ in range(2):
        assert own.setHandleInvalid("impute").predict(gap) == 1
        assert own.predictProbability(gap).toArray().argmax() == 1
        own.clear(own.handleInvalid)
    own.setHandleInvalid("error")
    with pytest.raises(Exception, match="'renamed' holds a NaN"):
        own.setFeaturesCol("renamed").predict(gap)


def test_the_cost_with_pooled_levels_is_the_squared_distance_to_the_centres(spark):
    rows = table(spark).selectExpr("x", "string(pmod(hash(x), 60)) AS kind")
    indexed = StringIndexer(inputCol="kind", outputCol="index").fit(rows).transform(rows)
    data = VectorAssembler(inputCols=["x", "index"], outputCol="features").transform(indexed)

    model = XMeans(maxK=3).fit(data)

    centres = model.clusterCenters()
    gaps = [
        [row.x, row["index"]] - centres[row.prediction] for row in model.transform(data).collect()
    ]
    assert model.summary.trainingCost == pytest.approx(np.square(gaps).sum())
