package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;

/**
 * Prepares rows without a projection, for Euclidean distances in all columns. Rows that are mostly
 * zeros stay sparse.
 */
public final class AllColumns implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Lengths within this ratio of each other are equal but for rounding, as to a few digits. */
  private static final double MAX_LENGTH_RATIO = 1.05;

  /** Null if rows are compared by their direction, and their columns are left as they are. */
  private final ColumnScaling scaling;

  private final PowerTransform power;
  private final boolean sparse;
  private final Treatment[] treatments;

  private AllColumns(
      ColumnScaling scaling, PowerTransform power, boolean sparse, Treatment[] treatments) {
    this.scaling = scaling;
    this.power = power;
    this.sparse = sparse;
    this.treatments = treatments;
  }

  /**
   * Rows are compared by direction if they have one length already, as embeddings do, or if they
   * are counts, whose length says only how long a text is.
   */
  public static AllColumns fit(Block sample, ScaledColumns scaled, ColumnKinds kinds) {
    boolean categories = kinds.kind() == ColumnKinds.Kind.CATEGORIES;
    boolean counts = kinds.kind() == ColumnKinds.Kind.COUNTS && scaled.option == Scaling.AUTO;
    if (scaled.option != Scaling.STANDARD
        && !categories
        && scaled.roles.weights().isEmpty()
        && (counts || haveOneLength(sample))
        && !hasDominantColumn(sample)) {
      return new AllColumns(
          null,
          null,
          kinds.isSparse(),
          Arrays.stream(scaled.treatments)
              .map(old -> old == Treatment.IGNORED ? old : Treatment.UNCHANGED)
              .toArray(Treatment[]::new));
    }
    if (!categories || scaled.option == Scaling.NONE) {
      return new AllColumns(scaled.scaling, scaled.power, kinds.isSparse(), scaled.treatments);
    }
    return new AllColumns(
        scaled.scaling.withUnits(
            column ->
                unitAmongCategories(scaled.profiles[column], kinds.isOneHot(column))
                    / scaled.roles.weight(column)),
        scaled.power,
        kinds.isSparse(),
        Arrays.stream(scaled.treatments)
            .map(
                old ->
                    old == Treatment.UNCHANGED
                        ? Treatment.SCALED
                        : old == Treatment.LOGARITHM ? Treatment.SCALED_LOGARITHM : old)
            .toArray(Treatment[]::new));
  }

  private static boolean haveOneLength(Block sample) {
    Point row = new Point();
    DoubleSummaryStatistics lengths =
        IntStream.range(0, sample.size())
            .mapToDouble(i -> Math.sqrt(sample.row(i, row).squaredLength()))
            .summaryStatistics();
    return lengths.getMax() < MAX_LENGTH_RATIO * lengths.getMin();
  }

  /** Whether one column holds most of the sum of squares, so that all rows point its way. */
  private static boolean hasDominantColumn(Block sample) {
    double[] squares = new double[sample.numFeatures()];
    Point row = new Point();
    for (int r = 0; r < sample.size(); r++) {
      sample.row(r, row);
      for (int i = 0; i < row.stored(); i++) {
        squares[row.column(i)] += row.value(i) * row.value(i);
      }
    }
    return 2 * Dense.largestMagnitude(squares) > Dense.sum(squares);
  }

  /**
   * A mismatch of two levels adds 1 to a squared distance. A number gets the standard deviation 0.5
   * of an even yes/no column.
   */
  private static double unitAmongCategories(ColumnProfile column, boolean oneHot) {
    if (oneHot) {
      return Math.sqrt(2) * column.typicalGap();
    }
    return column.hasTwoValues() || !column.hasSpread()
        ? column.typicalGap()
        : 2 * column.trimmedDeviation();
  }

  /** Whether every prepared row but the row of zeros has length 1. */
  public boolean isSpherical() {
    return scaling == null;
  }

  public List<Treatment> treatments() {
    return List.of(treatments);
  }

  /** The prepared row, with arrays of its own. Any thread may call it. */
  public Point embed(Point row) {
    Point own = row.copy(sparse);
    if (isSpherical()) {
      return own.toUnitLength();
    }
    return own.replaceAll(
        (column, value) ->
            sparse
                ? scaling.scaleExcess(column, power.apply(column, value))
                : scaling.scale(column, power.apply(column, value)));
  }

  /**
   * The point that stands for a set of prepared rows. On the sphere it is their mean direction,
   * since a diffuse set has a short mean, which would draw rows from all others.
   */
  public Point centre(Centroid rows) {
    return isSpherical() ? rows.mean().withOwnValues().toUnitLength() : rows.mean();
  }

  /** The root mean squared distance from the rows to their {@link #centre}. */
  public double typicalDistance(Centroid rows) {
    return Math.sqrt(rows.spread() + rows.mean().squaredDistance(centre(rows)));
  }

  public Centres centres(List<Centroid> sets) {
    return Centres.of(sets.stream().map(this::centre).toArray(Point[]::new));
  }

  public void save(Archive archive) {
    if (!isSpherical()) {
      scaling.save(archive.section("columns"));
      power.save(archive.section("power"));
    }
    archive.putIntegers("sparse", sparse ? 1 : 0);
    Treatment.save(archive, treatments);
  }

  public static AllColumns load(Archive archive) {
    boolean scaled = archive.has("columns/units");
    return new AllColumns(
        scaled ? ColumnScaling.load(archive.section("columns")) : null,
        scaled ? PowerTransform.load(archive.section("power")) : null,
        archive.integer("sparse") == 1,
        Treatment.load(archive));
  }
}
