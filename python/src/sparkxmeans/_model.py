"""What the models have in common."""

from __future__ import annotations

import json
import operator
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pyspark.ml.linalg import DenseVector, Vector
from pyspark.ml.param import Param
from pyspark.ml.wrapper import JavaModel
from pyspark.sql import DataFrame, SparkSession, functions
from pyspark.sql.utils import is_remote

from sparkxmeans import _describe
from sparkxmeans._findings import Drift, Verdict
from sparkxmeans._params import ClusteringParams, text
from sparkxmeans._report import Report
from sparkxmeans._stage import Stage
from sparkxmeans._table import cluster_table, to_html

if TYPE_CHECKING:
    from typing_extensions import Self

Floats = NDArray[np.float64]
Features = Vector | Floats | Sequence[float]

# The Java class AttributeRequest says how a model answers a column of this name.
_REQUEST_PREFIX = "sparkxmeans:attribute:"


class ClusteringModel(Stage, JavaModel, ClusteringParams):
    """The base of the models, as the Java class of the same name is.

    Clusters are numbered from 0 by falling weight (size, without weights), unless
    :py:meth:`alignedTo` numbered them. Their statistics are those of the labels that
    :py:meth:`transform` gives the training rows.
    """

    selection = text("selection", "the level and the cluster numbers; withK and alignedTo set it")

    # The params that Java was last given, if known. Sending them takes longer than a prediction.
    _params_in_java: dict[Param[Any], Any] | None = None

    def __init__(self, java_model: Any = None) -> None:
        super().__init__(java_model)
        self._setDefault(selection="")
        self._attribute_texts: dict[tuple[str, str], str] = {}

    def getK(self) -> int:
        """Returns the number of clusters."""
        return int(self._attribute("k"))

    @property
    def numFeatures(self) -> int:
        """The number of features."""
        return int(self._attribute("numFeatures"))

    @property
    def featureNames(self) -> list[str]:
        """The features' names from the training column's metadata; empty if it had none."""
        return list(self._attribute("featureNames"))

    @property
    def featureLevels(self) -> list[list[str]]:
        """The names of each nominal feature's levels, by their index; empty for a number."""
        return list(self._attribute("featureLevels"))

    def clusterCenters(self) -> list[Floats]:
        """Returns each cluster's weighted mean, and its commonest level of a category."""
        return list(self._floats("clusterCenters"))

    @property
    def clusterSizes(self) -> list[int]:
        """The number of training rows in each cluster. Rows of weight 0 are not counted."""
        return list(self._attribute("clusterSizes"))

    @property
    def clusterWeights(self) -> Floats:
        """The summed weight of each cluster's training rows."""
        return self._floats("clusterWeights")

    @property
    def clusterCovariances(self) -> list[Floats]:
        """The unbiased covariance of each cluster: a matrix if it is full, else its diagonal."""
        return list(self._floats("clusterCovariances"))

    @property
    def warnings(self) -> list[str]:
        """What the fit warned of, such as reaching a bound on k."""
        return list(self._attribute("warnings"))

    @property
    def leftOutColumns(self) -> dict[str, str]:
        """The columns that ``*`` in :py:attr:`inputCols` left out, each with the reason."""
        return dict(self._attribute("leftOutColumns"))

    @property
    def verdict(self) -> Verdict:
        """Whether the data has natural clusters, and which other k are good."""
        return Verdict(**self._attribute("verdict"))

    def levels(self) -> pd.DataFrame:
        """Returns a row for each k that :py:meth:`withK` offers.

        ``separation`` says how well its clusters stand apart, and ``stability`` how well fits of
        subsamples agree with it (their adjusted Rand index). Both are NaN where not measured.
        ``chosen`` marks the fit's k, and ``good`` the natural and the other good k of
        :py:attr:`verdict`.
        """
        levels = pd.DataFrame(self._attribute("levels"))
        return levels.astype({"separation": "float64", "stability": "float64"})

    def withK(self, k: int) -> Self:
        """Returns a model of the same fit with k clusters, numbered by size. It reads no data."""
        return self._selecting(self._request("withK", str(operator.index(k))))

    def alignedTo(self, earlier: ClusteringModel) -> Self:
        """Returns this model with its clusters numbered after an earlier one's. It reads no data.

        Clusters that persist keep their numbers, and :py:attr:`changes` tells of the others.
        Numbers always run from 0 to k - 1, so if k fell, a higher one takes a free one.
        """
        return self._selecting(self._request("alignedTo", rows=earlier._answer("transfer")))

    @property
    def changes(self) -> pd.DataFrame:
        """What :py:meth:`alignedTo` found for each cluster; empty if the model is not aligned.

        ``kind`` is ``kept``, ``renumbered``, ``new``, ``gone``, ``split`` or ``merged``.
        ``earlierCluster`` and ``cluster`` are its numbers in the two models, or -1.
        """
        columns = ["kind", "earlierCluster", "cluster", "text"]
        return pd.DataFrame(self._attribute("changes"), columns=columns)

    @property
    def clusterDescriptions(self) -> list[str]:
        """What sets each cluster apart, such as "high income, low spending score"."""
        return list(self._attribute("clusterDescriptions"))

    @property
    def featureImportances(self) -> Floats:
        """How much each feature sets the clusters apart. They sum to 1, or are all 0."""
        return self._floats("featureImportances")

    def drift(self, dataset: DataFrame) -> Drift:
        """Counts the rows that fit no cluster, in one pass, and compares them with training."""
        return Drift(**json.loads(self._request("drift", rows=dataset)))

    def describe(
        self,
        dataset: DataFrame,
        textCol: str | None = None,
        vocabulary: Sequence[str] | None = None,
    ) -> pd.DataFrame:
        """Returns each cluster's ``size``, ``name``, ``words``, ``shares`` and ``typicalRows``.

        It takes one pass. The words are those of ``textCol``, which by default is chosen from the
        first rows; "" means none. If the features count words, give their ``vocabulary``.
        """
        return _describe.table(
            self._request("describe", _describe.argument(textCol, vocabulary), dataset)
        )

    def clusterTable(self) -> pd.DataFrame:
        """Returns a row for each cluster: ``size``, ``weight``, its centre and ``description``."""
        names = self.featureNames or [f"x{i}" for i in range(self.numFeatures)]
        return cluster_table(
            self.clusterSizes,
            self.clusterWeights,
            self._floats("clusterCenters"),
            names,
            self.clusterDescriptions,
        )

    def report(self, dataset: DataFrame) -> Report:
        """Returns a web page that describes and draws the clusters. Jupyter shows it inline.

        Its sizes and means are those of the training rows, and its dots, words and outliers come
        from `dataset`. It looks at the first rows, and then takes two passes.
        """
        return Report(json.loads(self._request("report", rows=dataset)))

    def toJson(self) -> str:
        """Returns everything that the accessors give, as one JSON object."""
        return self._request("")

    def predict(self, value: Features) -> int:
        """Returns the cluster of one row."""
        return int(self._apply_to_row("predict", self.predictionCol, value))

    def setFeaturesCol(self, value: str) -> Self:
        """Sets :py:attr:`featuresCol`."""
        return self._set(featuresCol=value)

    def setInputCols(self, value: list[str]) -> Self:
        """Sets :py:attr:`inputCols`: other names for the columns of training, in their order."""
        return self._set(inputCols=value)

    def setPredictionCol(self, value: str) -> Self:
        """Sets :py:attr:`predictionCol`."""
        return self._set(predictionCol=value)

    def setHandleInvalid(self, value: str) -> Self:
        """Sets :py:attr:`handleInvalid`."""
        return self._set(handleInvalid=value)

    def clear(self, param: Param[Any]) -> None:
        """Returns a param to its default."""
        super().clear(param)
        self._params_in_java = None

    def _repr_html_(self) -> str:
        return to_html(repr(self), self.verdict.text, self.clusterTable(), self.warnings)

    def _attribute(self, name: str) -> Any:
        """One field of :py:meth:`toJson`, fetched once. Parsed anew, so callers may change it."""
        key = (name, self.getOrDefault(self.selection))
        if key not in self._attribute_texts:
            self._attribute_texts[key] = self._request(name)
        return json.loads(self._attribute_texts[key])

    def _selecting(self, selection_json: str) -> Self:
        return self.copy({self.selection: json.loads(selection_json)})

    def _floats(self, name: str) -> Floats:
        """JSON has null for a number that is not finite, and NumPy reads it as NaN."""
        return np.array(self._attribute(name), dtype=np.float64)

    def _request(self, name: str, argument: str = "", rows: DataFrame | None = None) -> str:
        """The JSON of an attribute, or of a method's result for this JSON argument and rows."""
        return str(self._answer(name, argument, rows).collect()[0][0])

    def _answer(self, name: str, argument: str = "", rows: DataFrame | None = None) -> DataFrame:
        column = functions.lit(0).alias(_REQUEST_PREFIX + name, metadata={"argument": argument})
        request = (SparkSession.active().range(0) if rows is None else rows).select("*", column)
        return self.transform(request)

    def _call_java(self, name: str, *args: Any) -> Any:
        """A setter changes only the Python object, so its params go to Java first."""
        if not is_remote() and self._params_in_java != self._paramMap:
            self._transfer_params_to_java()
        return super()._call_java(name, *args)

    def _transfer_params_to_java(self) -> None:
        super()._transfer_params_to_java()
        self._params_in_java = dict(self._paramMap)

    def _apply_to_row(self, method: str, output: Param[str], value: Features) -> Any:
        """Calls a Java method; on Connect, which bars that, reads the column that matches it."""
        vector = value if isinstance(value, Vector) else DenseVector(value)
        if not is_remote():
            return self._call_java(method, vector)
        row = SparkSession.active().createDataFrame([(vector,)], [self.getFeaturesCol()])
        answer = "sparkxmeans_answer"
        invalid = "impute" if self.getHandleInvalid() == "impute" else "error"
        params = {output: answer, self.handleInvalid: invalid, self.featuresCol: row.columns[0]}
        return self.transform(row, params).head(1)[0][answer]
