package sparkxmeans.model;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;

/** What a fit leaves, whatever its algorithm: one partition of the rows, and its other levels. */
public interface Partition extends Serializable {
  /** The levels that people can name and tell apart. A fit keeps at least twice as many. */
  int FIRST_LEVELS = 12;

  /** A cluster with this share of the rows is all but the whole table. */
  double NEARLY_ALL = 0.95;

  /** A number for each row, which executors can compute. */
  interface RowScore extends Serializable {
    /** One thread at a time may use the function. */
    ToDoubleFunction<Point> newWorker();
  }

  /** Partitions for k from 1 up, each of which divides one cluster of the one before. */
  interface Nesting {
    int finestK();

    /** The statistics of the pieces that the clusters of all levels are made of. */
    ClusterTable leaves();

    /** Clusters are numbered from 0, in no promised order. */
    int[] clusterOfLeaf(int k);
  }

  /** Takes a small part of a cluster, with its centre in the user's units. */
  interface PieceVisitor {
    void visit(int cluster, double weight, double[] centre);
  }

  Labeller labeller();

  ClusterTable table();

  List<String> warnings();

  /** What was done to each column before it was clustered. */
  default List<Treatment> treatments() {
    return table().untreated();
  }

  /** What the data showed, whatever k was asked for. */
  Structure structure();

  /** How badly a row fits the training rows. Only the order of the scores has meaning. */
  RowScore outlierScore();

  /** Visits the finest pieces of the clusters that the fit knows. */
  void forEachPiece(PieceVisitor visitor);

  /** This partition with cluster i renamed {@code numbers[i]}. */
  Partition renumbered(int[] numbers);

  /** Empty if the fit kept no other levels. The next three methods need it. */
  Optional<Nesting> nesting();

  /** Another level, numbered by size. */
  Partition atLevel(int k);

  /** The rule whose clusters are the leaves. */
  Labeller leafLabeller();

  /** How well the clusters of the first levels stand apart. Level k is at k - 1. */
  double[] separations(Block sample, int levels);

  /** The scores by which the fit compares levels, as above; empty if those are the separations. */
  default double[] scores(Block sample, int levels) {
    return new double[0];
  }

  void save(Archive archive);
}
