import pytest
from numpy.testing import assert_allclose
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.evaluation import ClusteringEvaluator
from pyspark.ml.tuning import CrossValidator, ParamGridBuilder

from blobs import CENTRES, LABELS, SIZES, assembler, column, table
from python_stage import DoubleX
from sparkxmeans import XMeans, XMeansModel


@pytest.mark.classic
@pytest.mark.connect
def test_estimator_keeps_its_uid_and_params(spark, tmp_path):
    estimator = XMeans(maxK=9, tol=0.5, method="ishioka", seed=2**40)
    estimator.save(str(tmp_path / "saved"))
    loaded = XMeans.load(str(tmp_path / "saved"))

    assert loaded.uid == estimator.uid
    assert loaded.extractParamMap() == estimator.extractParamMap()


@pytest.mark.classic
@pytest.mark.connect
def test_model_keeps_all_but_its_summary(model, blobs, tmp_path):
    model.copy().setPredictionCol("group").write().overwrite().save(str(tmp_path))
    loaded = XMeansModel.load(str(tmp_path))

    assert loaded.toJson() == model.toJson()
    assert column(loaded.transform(blobs), "group") == LABELS
    assert not loaded.hasSummary
    with pytest.raises(RuntimeError, match="no training summary"):
        _ = loaded.summary


def test_model_saved_by_java_loads_in_python(spark, blobs, tmp_path):
    spark._jvm.sparkxmeans.XMeans().setMaxK(9).fit(blobs._jdf).write().save(str(tmp_path / "m"))
    loaded = XMeansModel.load(str(tmp_path / "m"))

    assert loaded.getMaxK() == 9
    assert_allclose(loaded.clusterCenters(), CENTRES)


def test_pipeline_saved_by_python_loads_in_java(spark, tmp_path):
    fitted = Pipeline(stages=[assembler(), XMeans(maxK=9)]).fit(table(spark))
    fitted.save(str(tmp_path / "p"))
    loaded = spark._jvm.org.apache.spark.ml.PipelineModel.load(str(tmp_path / "p")).stages()[1]

    assert (loaded.getMaxK(), list(loaded.clusterSizes())) == (9, SIZES)


@pytest.mark.connect
def test_pipeline_with_a_python_stage(spark, tmp_path):
    Pipeline(stages=[DoubleX(), assembler(), XMeans()]).fit(table(spark)).save(str(tmp_path / "p"))

    assert column(PipelineModel.load(str(tmp_path / "p")).transform(table(spark))) == LABELS


@pytest.mark.classic
@pytest.mark.connect
@pytest.mark.filterwarnings("ignore:.*maxK")
def test_cross_validator_prefers_the_cap_that_allows_all_groups(blobs):
    xmeans = XMeans()
    grid = ParamGridBuilder().addGrid(xmeans.maxK, [2, 9]).build()
    validator = CrossValidator(
        estimator=xmeans,
        estimatorParamMaps=grid,
        evaluator=ClusteringEvaluator(),
        numFolds=2,
        parallelism=2,
        seed=1,
    )
    best = validator.fit(blobs).bestModel

    assert (best.getMaxK(), best.clusterSizes) == (9, SIZES)
