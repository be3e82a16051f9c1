package sparkxmeans.explain;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Optional;
import sparkxmeans.data.Block;
import sparkxmeans.model.Partition;
import sparkxmeans.store.Archive;

/**
 * The quality of each level of a fit, and the limit of poor fit, measured on a sample of the
 * training rows. This costs several small fits, so it is put off until it is first needed or the
 * model is saved. Until then it holds the sample.
 */
public final class Assessment implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A mean over this many rows has a standard error under 0.01. */
  private static final int SCORED_ROWS = 5000;

  private record Pending(Partition fitted, Block sample, Resampling.Refit refit, long seed) {}

  /** 0 if the fit kept no tree. */
  private final int levels;

  private transient Pending pending;
  private double[] separations = {};
  private double[] stabilities = {};

  /**
   * Of the first levels. Empty where levels are compared by their separations, as before format 3.
   */
  private double[] scores = {};

  /** Null in models of format 1. */
  private FitLimit fitLimit;

  private Assessment(int levels) {
    this.levels = levels;
  }

  /** Takes distinct rows in a random order, and offers no level beyond maxK. */
  public static Assessment of(
      Partition fitted, int maxK, Block sample, Resampling.Refit refit, long seed) {
    Assessment assessment =
        new Assessment(fitted.nesting().map(tree -> Math.min(maxK, tree.finestK())).orElse(0));
    assessment.pending = new Pending(fitted, sample, refit, seed);
    return assessment;
  }

  /** The k of the finest level on offer; 0 if the fit kept no tree. */
  public int levels() {
    return levels;
  }

  /** NaN where it is not measured, as is {@link #stability}. */
  public double separation(int k) {
    measure();
    return k > 1 && k <= levels ? separations[k - 1] : Double.NaN;
  }

  /** What levels are compared by; NaN where it is not measured. */
  double score(int k) {
    measure();
    return scores.length == 0
        ? separation(k)
        : k > 1 && k <= scores.length ? scores[k - 1] : Double.NaN;
  }

  boolean hasScores() {
    measure();
    return scores.length > 0;
  }

  public double stability(int k) {
    measure();
    return k <= levels ? stabilities[k - 1] : Double.NaN;
  }

  public Optional<FitLimit> fitLimit() {
    measure();
    return Optional.ofNullable(fitLimit);
  }

  private synchronized void measure() {
    if (pending != null) {
      Block scored = pending.sample.first(SCORED_ROWS);
      fitLimit = FitLimit.of(pending.fitted.outlierScore(), scored);
      if (levels > 0) {
        separations = pending.fitted.separations(scored, levels);
        // No level finer than these is suggested; one more tells whether the last is a peak.
        scores =
            pending.fitted.scores(
                scored,
                Math.min(
                    levels, Math.max(Partition.FIRST_LEVELS, pending.fitted.structure().k()) + 1));
        stabilities =
            Resampling.stabilities(
                pending.fitted, levels, pending.sample, pending.refit, pending.seed);
      }
      pending = null;
    }
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    measure();
    out.defaultWriteObject();
  }

  public void save(Archive archive) {
    fitLimit()
        .ifPresent(
            limit -> {
              limit.save(archive);
              archive.put("separations", separations);
              archive.put("scores", scores);
              archive.put("stabilities", stabilities);
            });
  }

  /** A model of format 1 has nothing here. */
  public static Assessment load(Archive archive) {
    if (!archive.has("fitLimit")) {
      return new Assessment(0);
    }
    Assessment assessment = new Assessment(archive.numbers("separations").length);
    assessment.separations = archive.numbers("separations");
    assessment.stabilities = archive.numbers("stabilities");
    assessment.scores = archive.has("scores") ? archive.numbers("scores") : new double[0];
    assessment.fitLimit = FitLimit.load(archive);
    return assessment;
  }
}
