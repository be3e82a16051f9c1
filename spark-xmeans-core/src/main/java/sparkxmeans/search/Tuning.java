package sparkxmeans.search;

/** The thresholds of the default method, each with its statistical reason. */
final class Tuning {
  /** A part with a hundredth of a cluster's rows then has ten in its sample, enough to be seen. */
  static final int INSIDE_ROWS = 1000;

  /** Fewer rows give their spread to no better than a third, and are too few for a new group. */
  static final int GROUP_ROWS = 6;

  /** One Gaussian row in 30,000 lies so many standard deviations above the mean. */
  static final double FENCE = 4;

  /**
   * A cluster whose weight has changed by less than this share keeps its mean, and stays closed.
   */
  static final double SETTLED_CHANGE = 0.1;

  private Tuning() {}
}
