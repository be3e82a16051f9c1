package sparkxmeans.job.output;

import java.util.List;
import org.apache.spark.ml.param.Params;

/** Reads the params of a stage that name columns. */
public final class ColumnParams {
  /** Those that name the columns that a model adds. */
  public static final List<String> OUTPUTS =
      List.of("predictionCol", "probabilityCol", "distanceCol", "noiseCol");

  private ColumnParams() {}

  /** Empty when the stage lacks the param or leaves it unset. */
  public static String name(Params stage, String paramName) {
    return stage.hasParam(paramName) && stage.isDefined(stage.getParam(paramName))
        ? (String) stage.getOrDefault(stage.getParam(paramName))
        : "";
  }

  public static List<String> added(Params stage) {
    return OUTPUTS.stream()
        .map(param -> name(stage, param))
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
