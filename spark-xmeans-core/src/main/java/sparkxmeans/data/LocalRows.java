package sparkxmeans.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rows in this process. Many rows are cut into pieces that run on several cores. The cuts depend on
 * the rows alone and the pieces are merged in order, so every machine gets the same sums.
 */
final class LocalRows implements Rows {
  /** For a smaller piece, the thread and the merge cost more than they save. */
  private static final int MIN_PIECE_ROWS = 2048;

  private static final int MAX_PIECES = 4;

  private final List<List<Block>> pieces = new ArrayList<>();

  LocalRows(Block... blocks) {
    long rows = List.of(blocks).stream().mapToLong(Block::size).sum();
    // A power of two keeps two or four cores equally busy.
    long count = Long.highestOneBit(Math.max(1, Math.min(MAX_PIECES, rows / MIN_PIECE_ROWS)));
    if (count == 1) {
      pieces.add(List.of(blocks));
      return;
    }
    long rowsEach = (rows + count - 1) / count;
    long room = 0;
    for (Block block : blocks) {
      for (int from = 0; from < block.size(); ) {
        if (room == 0) {
          pieces.add(new ArrayList<>());
          room = rowsEach;
        }
        int taken = (int) Math.min(room, block.size() - from);
        pieces.get(pieces.size() - 1).add(block.slice(from, from + taken));
        from += taken;
        room -= taken;
      }
    }
  }

  @Override
  public <R> R aggregate(String description, Aggregator<R> aggregator) {
    List<R> results =
        IntStream.range(0, pieces.size())
            .parallel()
            .mapToObj(i -> aggregator.over(pieces.get(i)))
            .toList();
    R sum = results.get(0);
    for (R result : results.subList(1, results.size())) {
      sum = aggregator.merge(sum, result);
    }
    return sum;
  }

  /** Gathers all parts in this process, by an ordinary pass, and reduces them on all cores. */
  static <P, R> SortedMap<Integer, R> aggregateByKey(
      Rows rows, String description, KeyedAggregator<P, R> aggregator) {
    return new TreeMap<>(
        rows.aggregate(description, new Gathering<>(aggregator)).entrySet().parallelStream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, part -> aggregator.reduce(part.getKey(), part.getValue()))));
  }

  private record Gathering<P>(KeyedAggregator<P, ?> aggregator)
      implements Aggregator<Map<Integer, P>> {
    @Override
    public Map<Integer, P> over(Iterable<Block> blocks) {
      Map<Integer, P> parts = new HashMap<>();
      for (Iterator<Block> left = blocks.iterator(); left.hasNext(); ) {
        merge(parts, aggregator.over(left));
      }
      return parts;
    }

    @Override
    public Map<Integer, P> merge(Map<Integer, P> left, Map<Integer, P> right) {
      right.forEach((key, part) -> left.merge(key, part, aggregator::merge));
      return left;
    }
  }
}
