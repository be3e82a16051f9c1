package sparkxmeans.model;

import java.io.Serializable;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/** A fitted rule that gives each row the number of its cluster. Immutable. */
public interface Labeller extends Serializable {
  int NO_CLUSTER = -1;

  /** Applies the rule with working space of its own, so one thread at a time may use it. */
  interface Worker {
    int label(Point row);

    /** The label of each row. */
    default int[] labels(Block rows) {
      Point view = new Point();
      int[] labels = new int[rows.size()];
      for (int i = 0; i < labels.length; i++) {
        labels[i] = label(rows.row(i, view));
      }
      return labels;
    }

    /** Evaluates the row once, for all that is asked of it. */
    default Assignment assign(Point row, boolean withProbabilities) {
      int label = label(row);
      return new Assignment(label, label, null);
    }
  }

  /**
   * What a rule says of one row.
   *
   * @param reference the cluster that the row's distance is measured to: its own, or for an outlier
   *     the most probable regular one
   * @param probabilities of each cluster; null if they were not asked for, or the rule gives none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
  record Assignment(int label, int reference, double[] probabilities) {}

  Worker newWorker();

  /** The cluster that holds the far outliers and nothing else, or {@link #NO_CLUSTER}. */
  default int outlierCluster() {
    return NO_CLUSTER;
  }

  /** The same rule with cluster i renamed {@code numbers[i]}. */
  Labeller renumbered(int[] numbers);

  void save(Archive archive);
}
