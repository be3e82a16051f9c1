import pytest
from numpy.testing import assert_allclose

from blobs import CENTRES, LABELS, SIZES, column, frame
from sparkxmeans import XMeans, XMeansModel

pytestmark = pytest.mark.connect


def test_model_that_the_server_moved_to_disk_still_answers(spark, blobs):
    fitted = XMeans().fit(blobs)
    reference = fitted._java_obj.ref_id

    assert spark.client._delete_ml_cache([reference], evict_only=True) == [reference]
    assert_allclose(fitted.clusterCenters(), CENTRES)
    assert column(fitted.summary.predictions) == LABELS
    assert fitted.summary.clusterSizes == SIZES


def test_warnings_of_the_fit_reach_the_client(blobs):
    with pytest.warns(UserWarning, match="maxK"):
        fitted = XMeans(maxK=2).fit(blobs)

    assert fitted.summary.reachedMaxK
    assert "Warning: " in fitted._repr_html_()


def test_session_without_the_jar_is_told_the_cure(spark, server_url, tmp_path):
    bare = type(spark).builder.remote(server_url).create()
    try:
        type(spark)._active_session.session = bare
        with pytest.raises(RuntimeError, match=r"Connect server does not have .*--jars"):
            XMeans().fit(frame(bare))
        with pytest.raises(RuntimeError, match=r"sparkxmeans\.session\(\)"):
            XMeansModel.load(str(tmp_path))
    finally:
        type(spark)._active_session.session = spark
        bare.client.close()


def test_passes_over_blocks_on_disk_find_the_uploaded_classes(spark):
    rows = spark.range(0, 30000, 1, 20).selectExpr("array(id % 2 * 20 + randn(1)) as features")

    assert XMeans(intermediateStorageLevel="DISK_ONLY").fit(rows).clusterSizes == [15000, 15000]
