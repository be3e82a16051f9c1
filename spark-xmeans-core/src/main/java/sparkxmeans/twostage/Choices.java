package sparkxmeans.twostage;

import sparkxmeans.data.Survey;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.table.OneHotEncoding;

/**
 * The params of two-stage clustering, as the estimator documents them.
 *
 * @param cells 0 for automatic
 * @param k 0 to let the objective choose
 */
public record Choices(
    int cells,
    int iterations,
    Start start,
    CellType cellType,
    Distance distance,
    CellDistance cellDistance,
    Linkage linkage,
    Objective objective,
    int k,
    long seed) {

  public static final Choices DEFAULTS =
      new Choices(
          0,
          3,
          Start.DATA,
          CellType.MEANS,
          Distance.minkowski(2),
          CellDistance.DENSE,
          Linkage.SINGLE,
          Objective.AUTO,
          0,
          1);

  public Choices withSeed(long newSeed) {
    return new Choices(
        cells, iterations, start, cellType, distance, cellDistance, linkage, objective, k, newSeed);
  }

  /**
   * The distance between two rows.
   *
   * @param exponent that of Minkowski's distance
   * @param categories how nominal features were encoded; null under Minkowski's distance
   */
  public record Distance(Measure measure, double exponent, OneHotEncoding categories) {
    public static Distance minkowski(double exponent) {
      return new Distance(Measure.MINKOWSKI, exponent, null);
    }

    Metric fit(Survey survey) {
      ColumnScaling columns = ColumnScaling.of(survey);
      return measure == Measure.MINKOWSKI
          ? new Minkowski(columns, exponent)
          : Gower.of(columns, survey.sample(), categories, measure == Measure.MATCHING);
    }
  }

  /** For numbers, for categories, and for both. */
  public enum Measure {
    MINKOWSKI,
    MATCHING,
    GOWER
  }

  /** Where the cells start. */
  public enum Start {
    DATA,
    GRID
  }

  /** What stands for a cell. */
  public enum CellType {
    MEANS,
    MODES,
    MEDOIDS
  }

  /** The paper's (5.1) to (5.4), after a least distance that noise cannot shorten. */
  public enum CellDistance {
    DENSE,
    CENTERS,
    LEAST,
    OUTER,
    GREATEST
  }

  /** The distance between two groups of cells. */
  public enum Linkage {
    SINGLE,
    COMPLETE,
    AVERAGE
  }

  /** What picks k: our rule, or one of the paper's equations. */
  public enum Objective {
    AUTO,
    EQ3,
    EQ4,
    EQ5
  }
}
