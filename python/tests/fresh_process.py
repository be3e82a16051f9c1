"""Run by test_fresh_process.py: loads what another process saved, and reports what it saw."""

import json
import sys
from pathlib import Path

from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.tuning import CrossValidatorModel
from pyspark.sql import SparkSession

import sparkxmeans
from blobs import column, frame, table


def failure_of(action):
    try:
        action()
    except RuntimeError as failure:
        return str(failure)
    return "no failure"


def main(folder):
    seen = {"no session": failure_of(sparkxmeans.XMeans)}
    # An executor in a process of its own has the jar only if the session sends it.
    SparkSession.builder.master("local-cluster[1,2,1024]").getOrCreate()
    seen["no jar to create"] = failure_of(sparkxmeans.XMeans)
    seen["no jar to load"] = failure_of(lambda: sparkxmeans.XMeansModel.load(f"{folder}/any"))

    spark = sparkxmeans.session()
    rows = table(spark).repartition(1)
    for name in ("java", "mixed"):
        seen[name] = column(PipelineModel.load(f"{folder}/{name}").transform(rows))
    seen["unfitted"] = Pipeline.load(f"{folder}/unfitted").fit(rows).stages[-1].clusterSizes
    validated = CrossValidatorModel.load(f"{folder}/validated")
    seen["validated"] = column(validated.transform(frame(spark)))
    seen["grid"] = [list(params.values()) for params in validated.getEstimatorParamMaps()]
    spark.stop()
    Path(folder, "seen.json").write_text(json.dumps(seen))


if __name__ == "__main__":
    main(sys.argv[1])
