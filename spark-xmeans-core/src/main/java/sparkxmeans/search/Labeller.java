package sparkxmeans.search;

import java.io.Serializable;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/** A fitted rule that gives each row the number of its cluster. Immutable. */
public interface Labeller extends Serializable {
  /** Applies the rule with working space of its own, so one thread at a time may use it. */
  interface Worker {
    int label(Point row);
  }

  Worker newWorker();

  /** The same rule with cluster i renamed {@code numbers[i]}. */
  Labeller renumbered(int[] numbers);

  void save(Archive archive);
}
