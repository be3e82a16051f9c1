import json
import subprocess
import sys

import pytest
from pyspark.ml import Pipeline
from pyspark.ml.evaluation import ClusteringEvaluator
from pyspark.ml.tuning import CrossValidator

import fresh_process
from blobs import LABELS, SIZES, assembler, table
from python_stage import DoubleX
from sparkxmeans import XMeans, jar_path


@pytest.fixture(scope="module")
def seen(spark, blobs, tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    xmeans = XMeans()
    mixed = Pipeline(stages=[DoubleX(), assembler(), xmeans])
    mixed.save(f"{folder}/unfitted")
    mixed.fit(table(spark)).save(f"{folder}/mixed")
    Pipeline(stages=[assembler(), xmeans]).fit(table(spark)).save(f"{folder}/java")
    CrossValidator(
        estimator=xmeans,
        estimatorParamMaps=[{xmeans.maxK: 9}],
        evaluator=ClusteringEvaluator(),
        numFolds=2,
    ).fit(blobs).save(f"{folder}/validated")
    subprocess.run([sys.executable, fresh_process.__file__, folder], cwd=folder, check=True)
    return json.loads((folder / "seen.json").read_text())


@pytest.mark.parametrize("saved", ["java", "mixed", "validated"])
def test_saved_model_labels_the_rows(seen, saved):
    assert seen[saved] == LABELS


def test_saved_pipeline_fits(seen):
    assert seen["unfitted"] == SIZES


def test_saved_validator_keeps_its_grid(seen):
    assert seen["grid"] == [[9]]


def test_without_a_session_the_cure_is_named(seen):
    assert "sparkxmeans.session()" in seen["no session"]


@pytest.mark.parametrize("action", ["create", "load"])
def test_without_the_jar_both_cures_are_named(seen, action):
    assert "sparkxmeans.session()" in seen[f"no jar to {action}"]
    assert f"--jars {jar_path()}" in seen[f"no jar to {action}"]
