import math

import pytest
from pyspark.ml.linalg import Vectors

from sparkxmeans import AffinityEvaluator

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def test_two_clusters_of_unit_variance_have_the_bhattacharyya_coefficient(spark, tmp_path):
    rows = [(Vectors.dense(4 * label + offset), label) for label in (0, 1) for offset in (-1, 0, 1)]
    AffinityEvaluator(predictionCol="group").save(str(tmp_path / "saved"))
    evaluator = AffinityEvaluator.load(str(tmp_path / "saved"))

    score = evaluator.evaluate(spark.createDataFrame(rows, ["features", "group"]))

    assert score == pytest.approx(math.log10(math.exp(-(4**2) / 8)) / 2)


def test_summary_reports_the_evaluators_figure(model, blobs):
    expected = AffinityEvaluator().evaluate(model.transform(blobs))

    assert model.summary.adjustedAffinity == pytest.approx(expected)
