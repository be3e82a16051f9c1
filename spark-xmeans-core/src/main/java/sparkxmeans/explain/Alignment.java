package sparkxmeans.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Matching;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Partition;
import sparkxmeans.table.OneHotEncoding;

/**
 * Numbers a fit's clusters after an earlier fit's, without their rows. Each fit labels the centres
 * of the other's finest pieces, which tells how many rows each two clusters share. The matching
 * that shares the most rows decides which clusters persist.
 */
public final class Alignment {
  public static final int NONE = -1;

  /** What became of an earlier cluster, or where a later one came from. */
  public enum Kind {
    KEPT,
    RENUMBERED,
    NEW,
    GONE,
    SPLIT,
    MERGED
  }

  /** Takes the clusters' numbers in the earlier and the aligned fit, or {@link #NONE}. */
  public record Change(Kind kind, int earlier, int later) {}

  /** A fit, and the outlier score beyond which it has no cluster for a row. */
  public record Side(Partition partition, OneHotEncoding categories, double scoreLimit) {
    int k() {
      return partition.table().size();
    }
  }

  private final int[] numbers;
  private final List<Change> changes = new ArrayList<>();

  public Alignment(Side earlier, Side later) {
    List<Map<Integer, Double>> destinations = flows(earlier, later);
    List<Map<Integer, Double>> origins = flows(later, earlier);
    int[] match = Matching.heaviest(shared(origins, destinations), earlier.k());
    this.numbers = numbers(match);
    BitSet persisting = new BitSet();
    for (int j = 0; j < later.k(); j++) {
      if (match[j] == Matching.UNMATCHED) {
        int origin = heaviest(origins.get(j));
        changes.add(new Change(origin == NONE ? Kind.NEW : Kind.SPLIT, origin, numbers[j]));
      } else {
        persisting.set(match[j]);
        changes.add(
            new Change(match[j] == numbers[j] ? Kind.KEPT : Kind.RENUMBERED, match[j], numbers[j]));
      }
    }
    changes.sort((one, other) -> Integer.compare(one.later, other.later));
    for (int i = persisting.nextClearBit(0); i < earlier.k(); i = persisting.nextClearBit(i + 1)) {
      int destination = heaviest(destinations.get(i));
      changes.add(
          destination == NONE
              ? new Change(Kind.GONE, i, NONE)
              : new Change(Kind.MERGED, i, numbers[destination]));
    }
  }

  /** The new number of each of the later fit's clusters. */
  public int[] numbers() {
    return numbers.clone();
  }

  /** One for each later cluster in order, and then one for each earlier one that has no match. */
  public List<Change> changes() {
    return List.copyOf(changes);
  }

  /**
   * For each cluster of one fit, the share of all its rows that each cluster of the other takes.
   */
  private static List<Map<Integer, Double>> flows(Side from, Side to) {
    List<Map<Integer, Double>> flows = emptyMaps(from.k());
    Labeller.Worker labels = to.partition.labeller().newWorker();
    ToDoubleFunction<Point> score = to.partition.outlierScore().newWorker();
    ToDoubleFunction<Point> ownScore = from.partition.outlierScore().newWorker();
    ClusterTable table = from.partition.table();
    double total = IntStream.range(0, from.k()).mapToDouble(table::weight).sum();
    from.partition.forEachPiece(
        (cluster, weight, centre) -> {
          Point row = Point.of(to.categories.translate(centre, from.categories));
          int target;
          if (cluster == from.partition.labeller().outlierCluster()) {
            // The mean of outliers can lie anywhere.
            target = to.partition.labeller().outlierCluster();
          } else {
            // A centre can fit badly in its own fit too, as one between distant rows does. Then it
            // does not count as outside.
            boolean outside =
                score.applyAsDouble(row) > to.scoreLimit
                    && ownScore.applyAsDouble(Point.of(centre)) <= from.scoreLimit;
            target = outside ? NONE : labels.label(row);
          }
          flows.get(cluster).merge(target, weight / total, Double::sum);
        });
    return flows;
  }

  /**
   * The overlap of each pair of clusters, as the sum of both fits' estimates. A cluster that lies
   * mostly outside the other fit overlaps nothing.
   */
  private static List<Map<Integer, Double>> shared(
      List<Map<Integer, Double>> origins, List<Map<Integer, Double>> destinations) {
    List<Map<Integer, Double>> shared = emptyMaps(origins.size());
    for (int j = 0; j < origins.size(); j++) {
      if (heaviest(origins.get(j)) != NONE) {
        shared.get(j).putAll(origins.get(j));
        shared.get(j).remove(NONE);
      }
    }
    for (int i = 0; i < destinations.size(); i++) {
      for (Map.Entry<Integer, Double> flow : destinations.get(i).entrySet()) {
        if (flow.getKey() != NONE && heaviest(destinations.get(i)) != NONE) {
          shared.get(flow.getKey()).merge(i, flow.getValue(), Double::sum);
        }
      }
    }
    return shared;
  }

  private static List<Map<Integer, Double>> emptyMaps(int count) {
    return Stream.<Map<Integer, Double>>generate(TreeMap::new).limit(count).toList();
  }

  private static int heaviest(Map<Integer, Double> flows) {
    return flows.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  /** Numbers run from 0 to k - 1. A cluster whose number is beyond that takes a free one. */
  private static int[] numbers(int[] match) {
    int[] numbers = Arrays.stream(match).map(old -> old < match.length ? old : NONE).toArray();
    BitSet taken = new BitSet();
    Arrays.stream(numbers).filter(number -> number != NONE).forEach(taken::set);
    for (int j = 0; j < numbers.length; j++) {
      if (numbers[j] == NONE) {
        numbers[j] = taken.nextClearBit(0);
        taken.set(numbers[j]);
      }
    }
    return numbers;
  }
}
