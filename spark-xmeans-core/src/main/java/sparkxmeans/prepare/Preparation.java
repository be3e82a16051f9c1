package sparkxmeans.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/**
 * Maps a user's row to the coordinates that are clustered: skewed columns are log-transformed,
 * columns are scaled, and wide rows are replaced by their principal components.
 */
public final class Preparation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What is done to a column. The order is the saved format. */
  public enum Treatment {
    IGNORED("ignored"),
    CATEGORY("category"),
    UNCHANGED("unchanged"),
    SCALED("scaled"),
    LOGARITHM("logarithm"),
    SCALED_LOGARITHM("scaled logarithm");

    private final String label;

    Treatment(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }

    public boolean isLogarithm() {
      return this == LOGARITHM || this == SCALED_LOGARITHM;
    }

    @SuppressWarnings("EnumOrdinal") // A text for each of 2^18 columns would be as many saved rows.
    static void save(Archive archive, Treatment[] treatments) {
      archive.putIntegers(
          "treatments", Arrays.stream(treatments).mapToInt(one -> one.ordinal()).toArray());
    }

    static Treatment[] load(Archive archive) {
      Treatment[] byCode = values();
      return Arrays.stream(archive.integers("treatments"))
          .mapToObj(code -> byCode[code])
          .toArray(Treatment[]::new);
    }
  }

  private final PowerTransform power;
  private final FeatureProjection projection;
  private final Treatment[] treatments;

  private Preparation(PowerTransform power, FeatureProjection projection, Treatment[] treatments) {
    this.power = power;
    this.projection = projection;
    this.treatments = treatments;
  }

  /** The preparation of format 1, which only scales and projects. */
  public static Preparation of(FeatureProjection projection) {
    ColumnScaling columns = projection.columns();
    Treatment[] treatments = new Treatment[columns.numFeatures()];
    Arrays.setAll(
        treatments,
        i ->
            columns.step(i) == 0
                ? Treatment.IGNORED
                : columns.unit(i) == 1 ? Treatment.UNCHANGED : Treatment.SCALED);
    return new Preparation(PowerTransform.identity(treatments.length), projection, treatments);
  }

  /**
   * Projects the scaled columns if they are many.
   *
   * @param partial whether other rows than the sampled ones will be clustered too
   */
  public static Preparation fit(ScaledColumns scaled, boolean partial, long seed) {
    return new Preparation(
        scaled.power,
        FeatureProjection.fit(scaled.scaling, scaled.transformed, partial, seed),
        scaled.treatments);
  }

  public boolean holdsMostVariance() {
    return projection.holdsMostVariance();
  }

  /** Whether the coordinates hold all that stands out from noise, and can part so many clusters. */
  public boolean canShow(int clusters) {
    return projection.canShow(clusters);
  }

  public List<Treatment> treatments() {
    return List.of(treatments);
  }

  /** For each coordinate, the variance within which its values are known. Not copied. */
  public double[] roundingVariances() {
    return projection.roundingVariances();
  }

  public Worker newWorker() {
    return new Worker();
  }

  /** Has working space of its own, so one thread at a time may use it. */
  public final class Worker {
    private final FeatureProjection.Worker projector = projection.newWorker();
    private final Point transformed = new Point();

    /** The row's coordinates, in an array that the next call overwrites. */
    public double[] embed(Point row) {
      return projector.embed(power.apply(row, transformed));
    }
  }

  public void save(Archive archive) {
    power.save(archive.section("power"));
    projection.columns().save(archive.section("columns"));
    projection.save(archive.section("projection"));
    Treatment.save(archive, treatments);
  }

  public static Preparation load(Archive archive) {
    return new Preparation(
        PowerTransform.load(archive.section("power")),
        FeatureProjection.load(
            archive.section("projection"), ColumnScaling.load(archive.section("columns"))),
        Treatment.load(archive));
  }
}
