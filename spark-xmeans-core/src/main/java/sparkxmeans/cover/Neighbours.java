package sparkxmeans.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.linalg.Panel;

/** Pairs of nearby centres, so that merges need not try every pair. */
public final class Neighbours {
  /**
   * The neighbours of each centre. Six equal discs can touch one in the plane; in more dimensions
   * the best merge is usually among the nearest six too.
   */
  public static final int COUNT = 6;

  /** Two indices, the lower first. */
  public record Pair(int one, int other) {
    public static final Comparator<Pair> ORDER =
        Comparator.comparingInt(Pair::one).thenComparingInt(Pair::other);

    public static Pair of(int a, int b) {
      return new Pair(Math.min(a, b), Math.max(a, b));
    }
  }

  private Neighbours() {}

  /** Each centre with its nearest others. */
  static List<Pair> nearest(double[][] centres) {
    Panel panel = Panel.ofColumns(centres, centres[0].length);
    return IntStream.range(0, centres.length)
        .parallel()
        .boxed()
        .flatMap(
            from ->
                Arrays.stream(nearestTo(from, centres, panel)).mapToObj(to -> Pair.of(from, to)))
        .sorted(Pair.ORDER)
        .distinct()
        .toList();
  }

  /** The same for centres in any number of columns, dense or sparse. */
  public static List<Pair> nearest(Point[] centres) {
    int[][] nearest = Centres.neighbours(centres, COUNT);
    return IntStream.range(0, centres.length)
        .boxed()
        .flatMap(from -> Arrays.stream(nearest[from]).mapToObj(to -> Pair.of(from, to)))
        .distinct()
        .toList();
  }

  private static int[] nearestTo(int from, double[][] centres, Panel panel) {
    double[] distances = panel.newOutput();
    Kernel.BEST.squaredDistances(centres[from], panel, distances);
    distances[from] = Double.POSITIVE_INFINITY;
    return Dense.indicesOfLeast(
        Arrays.copyOf(distances, centres.length), Math.min(COUNT, centres.length - 1));
  }

  /** The nearest pairs and a minimum spanning tree (Prim), so that every centre can be reached. */
  public static List<Pair> connected(double[][] centres) {
    List<Pair> tree = new ArrayList<>();
    BitSet reached = new BitSet();
    double[] distances = new double[centres.length];
    int[] sources = new int[centres.length];
    Arrays.fill(distances, Double.MAX_VALUE);
    for (int last = 0; tree.size() < centres.length - 1; ) {
      reached.set(last);
      distances[last] = Double.POSITIVE_INFINITY;
      for (int i = reached.nextClearBit(0); i < centres.length; i = reached.nextClearBit(i + 1)) {
        double distance = Dense.squaredDistance(centres[last], centres[i]);
        if (distance < distances[i]) {
          distances[i] = distance;
          sources[i] = last;
        }
      }
      last = Dense.indexOfLeast(distances, distances.length);
      tree.add(Pair.of(sources[last], last));
    }
    return Stream.concat(nearest(centres).stream(), tree.stream())
        .sorted(Pair.ORDER)
        .distinct()
        .toList();
  }

  /**
   * The pairs that one round can merge at once: those, taken best first, that share no member, and
   * that are the best choice of at least one of their two.
   */
  public static List<Pair> matching(List<Pair> bestFirst) {
    BitSet taken = new BitSet();
    BitSet seen = new BitSet();
    List<Pair> chosen = new ArrayList<>();
    for (Pair pair : bestFirst) {
      if (!taken.get(pair.one)
          && !taken.get(pair.other)
          && !(seen.get(pair.one) && seen.get(pair.other))) {
        chosen.add(pair);
        taken.set(pair.one);
        taken.set(pair.other);
      }
      seen.set(pair.one);
      seen.set(pair.other);
    }
    return chosen;
  }
}
