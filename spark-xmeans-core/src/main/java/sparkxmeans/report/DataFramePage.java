package sparkxmeans.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import sparkxmeans.ClusteringModel;

/** {@link ClusteringModel#report}: the page for the rows of a DataFrame. */
public final class DataFramePage {
  private static final Page.Origin LIBRARY =
      new Page.Origin("the training data", "withK(%s)", "", List.of(), List.of());

  private DataFramePage() {}

  public static String html(ClusteringModel<?> model, Dataset<?> dataset) {
    List<DescribedLevel> levels = Describer.levels(Page.levelsOf(model), dataset, null, null);
    List<String> details = details(levels.get(0), dataset);
    return Page.html(
        LIBRARY,
        levels,
        Plots.sample(model, dataset, Page.SAMPLE_ROWS, model.getSeed(), details),
        details);
  }

  /** The column of free text, and then the first others that were not clustered. */
  private static List<String> details(DescribedLevel level, Dataset<?> dataset) {
    List<String> clustered = List.of(level.model().featureNames());
    Stream<String> others =
        Arrays.stream(dataset.schema().fields())
            .filter(field -> isShort(field.dataType()))
            .map(StructField::name);
    return Stream.concat(level.textCol().stream(), others)
        .distinct()
        .filter(name -> !clustered.contains(name) && isUnique(name, dataset))
        .limit(Page.DETAIL_COLUMNS)
        .toList();
  }

  private static boolean isShort(DataType type) {
    return type instanceof StringType
        || type instanceof NumericType
        || type instanceof BooleanType
        || type instanceof DatetimeType;
  }

  /** A join may leave two columns of one name, and Spark then selects neither. */
  private static boolean isUnique(String name, Dataset<?> dataset) {
    return Arrays.stream(dataset.columns()).filter(name::equalsIgnoreCase).count() == 1;
  }
}
