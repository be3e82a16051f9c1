from pyspark.ml import Transformer
from pyspark.ml.util import DefaultParamsReadable, DefaultParamsWritable


class DoubleX(Transformer, DefaultParamsReadable, DefaultParamsWritable):
    """A stage without a Java side, which makes PySpark save a pipeline in its own layout."""

    def _transform(self, dataset):
        return dataset.withColumn("x", dataset["x"] * 2)
