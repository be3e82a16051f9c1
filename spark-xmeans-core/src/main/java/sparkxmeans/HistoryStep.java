package sparkxmeans;

import java.util.Locale;
import sparkxmeans.model.Decision;
import sparkxmeans.model.History;

/**
 * One decision of a fit: whether two parts are two clusters or one. Sets of rows are nodes, and
 * node 0 holds all rows. Splits come first, from the top down, and merges follow, except under
 * {@code isodata}.
 *
 * <p>Under {@code refined}, the splits form the tree above the clusters, and each gives the
 * shallowest valley between its two sides, or the reason for which a search inside a cluster set
 * one side apart. The merges join components or pieces within one cluster. Their parts are nodes
 * that no split made.
 *
 * <p>Under {@code isodata}, splits and merges come in the order in which they were made, and have
 * no BIC. k-means moves rows between the nodes after each step, so a node stands for a centre.
 */
public final class HistoryStep {
  private final Decision decision;
  private final History history;

  HistoryStep(Decision decision, History history) {
    this.decision = decision;
    this.history = history;
  }

  /** Returns {@code split}, {@code keep} (a split was tried and refused) or {@code merge}. */
  public String action() {
    return decision.action().label();
  }

  /**
   * Returns what decided: {@code bic}, {@code valley}, {@code score} (of a grouping by links),
   * {@code vote} (the jury chose the level), {@code inside} and {@code links} (a search inside a
   * cluster found a valley, or a part that few links leave), {@code misfit} (a group of rows that
   * fitted no cluster), {@code means} (two pieces of one group), {@code asymmetry} (in models of
   * formats 2 and 3: the rows have no valley, but are not one cloud), {@code outliers}, {@code
   * repeats} (copies of a row), {@code spread} and {@code distance} (the thresholds of ISODATA), or
   * the name of the param that forced the step, or {@code withK}.
   */
  public String reason() {
    return decision.reason().label();
  }

  /** Returns the node that was split or kept, or that the merge made. */
  public int node() {
    return decision.whole();
  }

  /** Returns the node of the first part; -1 for {@code keep}. */
  public int left() {
    return decision.left();
  }

  /** Returns the node of the second part; -1 for {@code keep}. */
  public int right() {
    return decision.right();
  }

  /** Returns the cluster in which the node ended, or -1 if it ended in several. */
  public int cluster() {
    return history.clusterOf(node());
  }

  /** Returns the cluster in which the first part ended, or -1. */
  public int leftCluster() {
    return history.clusterOf(left());
  }

  /** Returns the cluster in which the second part ended, or -1. */
  public int rightCluster() {
    return history.clusterOf(right());
  }

  /** Returns the weight of the first part; an estimate where the step was decided on a sample. */
  public double leftSize() {
    return decision.leftSize();
  }

  /** Returns the weight of the second part; an estimate where the step was decided on a sample. */
  public double rightSize() {
    return decision.rightSize();
  }

  /** Returns the BIC of both parts as one Gaussian. Smaller is better. NaN for outliers. */
  public double wholeBic() {
    return decision.wholeBic();
  }

  /** Returns the BIC of the parts as two Gaussians, Ishioka's BIC'. */
  public double partsBic() {
    return decision.partsBic();
  }

  /**
   * Returns the evidence for a valley in the density between the parts, in standard errors; NaN if
   * it was not measured.
   */
  public double valley() {
    return decision.valley();
  }

  /**
   * Returns the figure that decided a step. For {@code valley} and {@code inside} it is the depth:
   * the logarithm of the density that one cloud would have between the parts over the density
   * found, less a margin for chance. For {@code score} it is the least distance between two
   * neighbouring clusters on either side, in standard deviations along the line between them. For
   * {@code vote} it is the least silhouette of a cluster at the chosen level. For {@code links} it
   * is the share of a part's links that leave it, over that of chance. For {@code misfit} it is the
   * group's mean distance from its clusters, over the limit of misfit. For {@code means} it is the
   * distance of the means, over the largest that pieces of one group have. For {@code asymmetry} it
   * is the evidence of skewness in standard errors. Under {@code isodata} it is a split cluster's
   * largest standard deviation, or the distance between two merged centres. NaN if none was
   * measured, and in models of format 1.
   */
  public double separation() {
    return decision.separation();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof HistoryStep step && decision.equals(step.decision);
  }

  @Override
  public int hashCode() {
    return decision.hashCode();
  }

  @Override
  public String toString() {
    String scores =
        Double.isNaN(wholeBic())
            ? ""
            : String.format(Locale.ROOT, ": BIC %.1f as one, %.1f as two", wholeBic(), partsBic());
    return String.format(
        Locale.ROOT,
        "%s node %d (%.0f + %.0f rows) by %s%s%s%s",
        action(),
        node(),
        leftSize(),
        rightSize(),
        reason(),
        scores,
        figure(", valley %.1f", valley()),
        figure(", separation %.2f", separation()));
  }

  private static String figure(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }
}
