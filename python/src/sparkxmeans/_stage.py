"""What ties a Python stage to the Java class of the same name."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaParams

from sparkxmeans._jar import explaining_missing_jar, require_jar
from sparkxmeans._params import ColumnParams

if TYPE_CHECKING:
    from typing_extensions import Self


class Stage(JavaParams, JavaMLWritable, JavaMLReadable[Any]):
    """The base of every estimator, model and evaluator.

    PySpark takes a stage's module and name for those of its Java class, so each public subclass
    sets ``__module__ = "sparkxmeans"``.
    """

    def _create_java_stage(self, java_class: str) -> None:
        require_jar()
        self._java_obj = self._new_java_obj(java_class, self.uid)

    @classmethod
    def read(cls) -> JavaMLReader[Self]:
        """Returns a reader of saved stages of this class."""
        require_jar()
        return super().read()

    @classmethod
    def load(cls, path: str) -> Self:
        """Loads a stage that was saved from Python, Java or Scala."""
        with explaining_missing_jar():
            return cls.read().load(path)


class ConfigurableStage(Stage, ColumnParams):
    """The base of the estimators and the evaluator, whose params are all the user's to set."""

    def setParams(self, **params: Any) -> Self:
        """Sets params by the keywords that the constructor takes."""
        names = [param.name for param in self.params]
        for name in params:
            if name not in names:
                raise TypeError(
                    f"{type(self).__name__} has no param '{name}'. Use one of {', '.join(names)}."
                )
        # None, the default of an optional column, sets nothing.
        return self._set(**{name: value for name, value in params.items() if value is not None})

    def setFeaturesCol(self, value: str) -> Self:
        """Sets :py:attr:`featuresCol`."""
        return self._set(featuresCol=value)

    def setPredictionCol(self, value: str) -> Self:
        """Sets :py:attr:`predictionCol`."""
        return self._set(predictionCol=value)

    def setWeightCol(self, value: str) -> Self:
        """Sets :py:attr:`weightCol`."""
        return self._set(weightCol=value)
