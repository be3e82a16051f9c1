package sparkxmeans.report.view;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.spark.RowScan;

/**
 * The rows that a plot draws and those that fit worst, whatever the order in which they come.
 *
 * <p>The sample holds the distinct rows with the least product of their seeded hash and the square
 * root of their cluster's size. So a cluster's share follows that root, and small ones show.
 */
public final class PlotSample implements RowScan.Collector<PlotSample> {
  private static final long serialVersionUID = 1L;
  private static final int WORST_ROWS = 10;

  /** A row that fits badly, and the columns that identify it, as text. */
  public record Worst(RowFit fit, long hash, List<String> details) implements Serializable {}

  private static final Comparator<Worst> WORST_FIRST =
      Comparator.comparingDouble((Worst row) -> -row.fit.distance())
          .thenComparingLong(Worst::hash)
          .thenComparing(row -> row.details.toArray(String[]::new), Arrays::compare);

  private record Rank(double value, long hash) implements Comparable<Rank>, Serializable {
    @Override
    public int compareTo(Rank other) {
      return value == other.value
          ? Long.compare(hash, other.hash)
          : Double.compare(value, other.value);
    }
  }

  private record Drawn(RowFit fit, long copies) implements Serializable {
    Drawn plus(Drawn same) {
      return new Drawn(fit, copies + same.copies);
    }
  }

  private final double[] sizes;
  private final int capacity;
  private final long seed;
  private final TreeMap<Rank, Drawn> drawn = new TreeMap<>();
  private final ArrayList<Worst> worst = new ArrayList<>();

  public PlotSample(ClusterTable table, int capacity, long seed) {
    this(
        IntStream.range(0, table.size()).mapToDouble(j -> (double) table.count(j)).toArray(),
        capacity,
        seed);
  }

  private PlotSample(double[] sizes, int capacity, long seed) {
    if (capacity < 1) {
      throw new IllegalArgumentException("maxRows must be at least 1, but is " + capacity + ".");
    }
    this.sizes = sizes;
    this.capacity = capacity;
    this.seed = seed;
  }

  @Override
  public PlotSample empty() {
    return new PlotSample(sizes, capacity, seed);
  }

  /** Takes a {@link RowFit}. */
  @Override
  public void offer(Object output, Supplier<List<String>> details) {
    RowFit fit = (RowFit) output;
    long hash = fit.row().hash(seed);
    Rank rank = new Rank(Math.sqrt(sizes[fit.cluster()]) * (double) hash, hash);
    if (drawn.size() < capacity || rank.compareTo(drawn.lastKey()) <= 0) {
      draw(rank, new Drawn(fit.kept(), 1));
    }
    if (worst.size() < WORST_ROWS || fit.distance() >= worst.get(WORST_ROWS - 1).fit.distance()) {
      list(new Worst(fit.kept(), hash, details.get()));
    }
  }

  @Override
  public PlotSample merge(PlotSample other) {
    other.drawn.forEach(this::draw);
    other.worst.forEach(this::list);
    return this;
  }

  private void draw(Rank rank, Drawn row) {
    drawn.merge(rank, row, Drawn::plus);
    if (drawn.size() > capacity) {
      drawn.pollLastEntry();
    }
  }

  private void list(Worst row) {
    int at = Collections.binarySearch(worst, row, WORST_FIRST);
    worst.add(at < 0 ? -at - 1 : at, row);
    if (worst.size() > WORST_ROWS) {
      worst.remove(WORST_ROWS);
    }
  }

  /** The worst first. */
  public List<Worst> worst() {
    return List.copyOf(worst);
  }

  /** Each distinct row once. Their further copies share the room that is left, in proportion. */
  public List<RowFit> rows() {
    long further = drawn.values().stream().mapToLong(row -> row.copies - 1).sum();
    long room = Math.min(further, capacity - drawn.size());
    List<RowFit> rows = new ArrayList<>();
    long passed = 0;
    long given = 0;
    for (Drawn row : drawn.values()) {
      passed += row.copies - 1;
      long due = room == 0 ? 0 : Math.round((double) passed / (double) further * (double) room);
      rows.addAll(Collections.nCopies((int) (1 + due - given), row.fit));
      given = due;
    }
    return rows;
  }

  /** The number of training rows that each of the {@link #rows} stands for. */
  public double[] weights() {
    List<RowFit> rows = rows();
    int[] counts = new int[sizes.length];
    rows.forEach(row -> counts[row.cluster()]++);
    return rows.stream().mapToDouble(row -> sizes[row.cluster()] / counts[row.cluster()]).toArray();
  }
}
