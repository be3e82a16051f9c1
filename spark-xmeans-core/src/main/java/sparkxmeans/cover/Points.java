package sparkxmeans.cover;

import java.io.Serializable;
import java.util.function.Supplier;
import sparkxmeans.stats.GaussianMixture;

/**
 * Prepared rows: the sample on the driver, or all rows on the executors. Every step of the search
 * is a sum over them, so each is written once and serves both. A weight of 1 is one observation.
 */
public interface Points {
  /** Responsibilities below this fraction of the largest are dropped, to save time. */
  double NEGLIGIBLE = 1e-3;

  /** A sum over rows, each with its responsibilities, that can be taken in pieces. */
  interface Sums<S extends Sums<S>> extends Serializable {
    void add(GaussianMixture.Worker posterior, double[] point, double weight);

    /** Ends the adding of rows, and returns this. */
    S close();

    /** Takes in another closed piece, and returns this. */
    S merge(S other);
  }

  /** Makes empty sums, on the executors too. */
  interface Start<S> extends Supplier<S>, Serializable {}

  /** The number of observations. */
  double total();

  /** The same points, for several passes under one mixture. */
  default Points under(GaussianMixture mixture) {
    return this;
  }

  /** One pass. The description says what it is for, in Spark's UI. */
  <S extends Sums<S>> S sum(String description, GaussianMixture mixture, Start<S> start);
}
