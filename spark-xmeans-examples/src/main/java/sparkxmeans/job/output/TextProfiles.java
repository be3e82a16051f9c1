package sparkxmeans.job.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import sparkxmeans.ClusteringModel;
import sparkxmeans.XMeansModel;
import sparkxmeans.job.input.Features;
import sparkxmeans.job.input.Table;

/** Describes clusters by the text columns that were not clustered, as in "92% Gentoo". */
final class TextProfiles {
  /** Shares come from a sample of about so many rows. */
  private static final int SAMPLED_ROWS = 20_000;

  private static final int MOST_COLUMNS = 30;
  private static final int LONGEST_VALUE = 200;
  private static final int LONGEST_SHOWN = 40;
  private static final int MOST_PHRASES = 2;

  /** A value is named if most of the cluster has it, and this much less of the other rows. */
  private static final double LEAST_EXCESS = 0.25;

  /** Fewer rows agree by chance too often. */
  private static final int FEWEST_ROWS = 5;

  private record Trait(String phrase, double excess) {}

  private final Table table;
  private final List<String> names;
  private final List<ClusteringModel<?>> levels;

  /** The values of the named columns, and then the cluster at each level. */
  private final List<Row> rows;

  /** Takes one pass for all levels, unless there is no such column. */
  TextProfiles(Features features, List<ClusteringModel<?>> levels) {
    this.table = features.table();
    this.levels = levels;
    this.names =
        features.otherColumns().stream()
            .filter(name -> table.holdsText(name) || table.holdsBooleans(name))
            .limit(MOST_COLUMNS)
            .toList();
    this.rows =
        names.isEmpty()
            ? List.of()
            : features.vectors().map(this::fromMemory).orElseGet(() -> sample(features));
  }

  private List<Row> fromMemory(List<Vector> vectors) {
    List<Row> all = table.store().few().orElseThrow();
    int[] columns = table.indices(names);
    List<List<Integer>> labels =
        levels.stream().map(level -> LocalLabels.of(level, vectors)).toList();
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                RowFactory.create(
                    Stream.concat(
                            Arrays.stream(columns)
                                .mapToObj(
                                    at ->
                                        StringUtils.left(all.get(i).getString(at), LONGEST_VALUE)),
                            labels.stream().map(own -> own.get(i)))
                        .toArray()))
        .toList();
  }

  private List<Row> sample(Features features) {
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      columns.add(functions.substring(table.column(name).cast("string"), 1, LONGEST_VALUE));
    }
    Dataset<Row> labelled = sampledRows().select(functions.col("*"), features.as("profiled"));
    for (ClusteringModel<?> level : levels) {
      ClusteringModel<?> model = level.copy(ParamMap.empty());
      model.setFeaturesCol("profiled").setPredictionCol("level_" + level.getK());
      if (model instanceof XMeansModel xMeans) {
        xMeans.setProbabilityCol("").setDistanceCol("").setNoiseCol("");
      }
      labelled = model.transform(labelled);
      columns.add(functions.col(model.getPredictionCol()));
    }
    return labelled.select(columns.toArray(Column[]::new)).collectAsList();
  }

  /** A sheet is sampled by row number, so that it does not matter how its file was divided. */
  private Dataset<Row> sampledRows() {
    if (!table.isOneSheet()) {
      return table.rows().sample(Math.min(1, (double) SAMPLED_ROWS / (double) table.rowCount()), 1);
    }
    Column draw =
        functions.pmod(functions.xxhash64(table.rowNumber()), functions.lit(table.rowCount()));
    return table.rows().withColumn("draw", draw).where(functions.col("draw").lt(SAMPLED_ROWS));
  }

  /** The phrases of each cluster of one of the levels. */
  List<List<String>> of(ClusteringModel<?> level) {
    int label = names.size() + levels.indexOf(level);
    List<Row> labelled = rows.stream().filter(row -> !row.isNullAt(label)).toList();
    int[] sizes = new int[level.getK()];
    labelled.forEach(row -> sizes[row.getInt(label)]++);
    List<List<Trait>> traits =
        IntStream.range(0, sizes.length).<List<Trait>>mapToObj(j -> new ArrayList<>()).toList();
    for (int column = 0; column < names.size(); column++) {
      Map<String, Map<Integer, Integer>> counts = new TreeMap<>();
      for (Row row : labelled) {
        if (table.cells().isText(row.get(column))) {
          counts
              .computeIfAbsent(row.getString(column).strip(), unused -> new HashMap<>())
              .merge(row.getInt(label), 1, Integer::sum);
        }
      }
      String name = names.get(column);
      counts.forEach(
          (value, byCluster) -> {
            int total = byCluster.values().stream().mapToInt(count -> count).sum();
            byCluster.forEach(
                (cluster, count) -> {
                  double share = (double) count / sizes[cluster];
                  double excess =
                      share - (total - count) / (double) (labelled.size() - sizes[cluster]);
                  if (count >= FEWEST_ROWS && share > 0.5 && excess >= LEAST_EXCESS) {
                    traits.get(cluster).add(new Trait(phrase(share, name, value), excess));
                  }
                });
          });
    }
    return traits.stream()
        .map(
            own ->
                own.stream()
                    .sorted(Comparator.comparingDouble(trait -> -trait.excess))
                    .limit(MOST_PHRASES)
                    .map(Trait::phrase)
                    .toList())
        .toList();
  }

  /** A value such as "yes" or "B" says nothing without its column. Only all rows are 100%. */
  private static String phrase(double share, String column, String value) {
    boolean bare = value.length() <= 3 || value.matches("(?i)true|false|high|medium|other");
    return (share == 1 ? 100 : Math.min(99, Math.round(100 * share)))
        + "% "
        + (bare ? column + "=" : "")
        + StringUtils.abbreviate(value, LONGEST_SHOWN);
  }
}
