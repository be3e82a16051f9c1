import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pyspark.errors import IllegalArgumentException
from pyspark.ml.feature import HashingTF, VectorAssembler
from pyspark.ml.linalg import Vectors
from pyspark.sql import functions as F

from blobs import CENTRES, GROUPS, LABELS, NAMES, SIZES, assembler, column
from sparkxmeans import XMeans, XMeansModel

pytestmark = [pytest.mark.classic, pytest.mark.connect]


def log_likelihood(rows):
    covariance, offsets = np.cov(rows.T), rows - rows.mean(axis=0)
    squares = np.sum(offsets @ np.linalg.inv(covariance) * offsets)
    return -(len(rows) * np.log(np.linalg.det(2 * np.pi * covariance)) + squares) / 2


def test_attributes_are_those_of_the_groups(model):
    likelihoods = [log_likelihood(group) for group in GROUPS]
    shares = sum(size * np.log(size / 180) for size in SIZES)

    assert (model.getK(), model.numFeatures, model.featureNames) == (3, 2, NAMES)
    assert model.clusterSizes == model.clusterWeights.tolist() == SIZES
    assert model.warnings == []
    assert_allclose(model.clusterCenters(), CENTRES)
    assert_allclose(model.clusterCovariances, [np.cov(group.T) for group in GROUPS])
    assert_allclose(model.clusterLogLikelihoods, likelihoods, rtol=1e-4)
    assert_allclose(model.bic, -2 * (sum(likelihoods) + shares) + 17 * np.log(180), rtol=1e-4)


def test_changing_a_returned_value_leaves_the_model_alone(model):
    model.clusterCenters()[0][:] = 99

    assert_allclose(model.clusterCenters(), CENTRES)


def test_history_has_the_fields_of_the_json(model):
    history, steps = model.history, json.loads(model.toJson())["history"]

    assert list(history.columns) == list(steps[0])
    assert history.separation.tolist() == [step["separation"] for step in steps]
    assert history[history.action == "split"].reason.tolist() == ["valley", "valley"]
    assert history.leftSize[0] + history.rightSize[0] == pytest.approx(180)


def test_separation_is_nan_where_it_was_not_measured(blobs):
    separation = XMeans(method="ishioka").fit(blobs).history.separation

    assert separation.dtype == "float64"
    assert separation.isna().unique().tolist() == [True]


def test_scaling_and_power_transform_decide_the_treatments(spark):
    rows = spark.range(300, numPartitions=1).selectExpr(
        "array(exp(4 + 1.5 * randn(1)), randn(2), 7D) AS features"
    )

    def treatments(**params):
        return XMeans(**params).fit(rows).featureTreatments

    assert treatments() == ["scaled logarithm", "scaled", "ignored"]
    assert treatments(powerTransform=False) == ["scaled", "scaled", "ignored"]
    assert treatments(scaling="none") == ["unchanged", "unchanged", "ignored"]


def test_outlier_cluster(spark, model, blobs):
    far = assembler().transform(spark.sql("SELECT 3 AS label, -1e9D AS x, 0D AS y"))
    fitted = XMeans().fit(blobs.union(far))

    assert (model.outlierCluster, fitted.outlierCluster) == (-1, 3)
    assert fitted.clusterSizes == [*SIZES, 1]


def test_transform_and_predict_give_the_groups(model, blobs):
    assert column(model.transform(blobs)) == LABELS
    assert model.predict([29.0, 4.0]) == 1
    assert model.predict(Vectors.sparse(2, {})) == 0
    assert_allclose(model.predictProbability(CENTRES[2]).toArray(), [0, 0, 1], atol=1e-9)


def test_params_reach_the_fit(blobs):
    estimator = XMeans(covarianceType="diagonal", weightCol="w", predictionCol="a.b", seed=2**40)
    fitted = estimator.fit(blobs.withColumn("w", F.lit(2.0)))
    variances = [np.repeat(group, 2, axis=0).var(axis=0, ddof=1) for group in GROUPS]

    assert fitted.clusterWeights.tolist() == [180, 120, 60]
    assert_allclose(fitted.clusterCovariances, variances)
    assert column(fitted.summary.cluster, "*") == LABELS


def test_setting_a_copy_leaves_the_model_and_the_summary_alone(model, blobs):
    copy = model.copy().setPredictionCol("c").setProbabilityCol("p").setDistanceCol("d")

    assert copy.transform(blobs).columns == [*blobs.columns, "c", "p", "d"]
    assert model.transform(blobs).columns == [*blobs.columns, "prediction"]
    assert copy.summary.predictions.columns == [*blobs.columns, "prediction"]


def test_the_noise_column_marks_a_row_between_the_clusters(spark):
    grid = [[x / 10 + shift, y / 10] for shift in (0, 20) for x in range(10) for y in range(10)]
    rows = spark.createDataFrame([(r,) for r in [*grid, [10.0, 0.5]]], "features array<double>")

    marked = XMeans(noiseCol="noise").fit(rows).transform(rows).where("noise")

    assert column(marked, "features") == [[10.0, 0.5]]


def test_summary(model):
    summary = model.summary
    cost = sum(np.sum((group - group.mean(axis=0)) ** 2) for group in GROUPS)

    assert (summary.k, summary.clusterSizes, summary.reachedMaxK) == (3, SIZES, False)
    assert (summary.featuresCol, summary.predictionCol) == ("features", "prediction")
    assert summary.trainingCost == pytest.approx(cost)
    assert summary.numPasses == 1
    assert column(summary.predictions) == LABELS


def test_cluster_table(model):
    table = model.clusterTable()

    assert list(table.columns) == ["size", "weight", "x", "y", "description"]
    assert_allclose(table.iloc[:, :4], np.column_stack([SIZES, SIZES, CENTRES]))


def test_html_escapes_names_and_keeps_clashing_ones_apart(blobs):
    renamed = blobs.select(F.col("x").alias("<b>x"), F.col("y").alias("size"))
    assembler = VectorAssembler(inputCols=renamed.columns, outputCol="features")
    html = XMeans().fit(assembler.transform(renamed))._repr_html_()

    assert "<b>" not in html
    for cell in ("&lt;b&gt;x", "size (feature)", "<td>90</td>", f"{CENTRES[1][0]:.6g}", "k=3"):
        assert cell in html


def test_hashed_text_of_full_width(spark):
    words = F.split(F.expr("if(id < 40, 'a b', 'c d e')"), " ").alias("words")
    rows = HashingTF(inputCol="words", outputCol="features").transform(
        spark.range(60).select(words)
    )
    fitted = XMeans().fit(rows)

    assert (fitted.clusterSizes, fitted.numFeatures) == ([40, 20], 2**18)
    assert_allclose([centre.sum() for centre in fitted.clusterCenters()], [2, 3])
    assert len(fitted._repr_html_()) < 10_000


def test_bad_input_is_named(model, blobs):
    with pytest.raises(IllegalArgumentException, match="maxK given invalid value 0"):
        XMeans(maxK=0).fit(blobs)
    with pytest.raises(IllegalArgumentException, match="Column 'nope' does not exist"):
        XMeans(featuresCol="nope").fit(blobs)
    with pytest.raises(Exception, match="3 features, but the model was fitted on 2"):
        model.predict([1.0, 2.0, 3.0])


def test_summary_has_the_bic_of_its_own_k(model: XMeansModel) -> None:
    coarser = model.withK(2)

    assert model.summary.bic == model.bic
    assert coarser.summary.bic == coarser.bic != model.bic
