package sparkxmeans.cover;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.OpenIntToDoubleHashMap;

/** For each two cells, the weight of the rows in one that have the other among their nearest. */
public final class Links implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most cells whose pairs an int can number. */
  public static final int MAX_CELLS = 1 << 15;

  /** Takes a pair of cells, the lower first. */
  public interface Visitor {
    void visit(int one, int other, double weight);
  }

  private final OpenIntToDoubleHashMap weights = new OpenIntToDoubleHashMap(0.0);

  /** Links the first of a row's nearest cells to each of the others. */
  public void add(int[] nearest, double weight) {
    for (int rank = 1; rank < nearest.length; rank++) {
      add(nearest[0], nearest[rank], weight);
    }
  }

  private void add(int one, int other, double weight) {
    int key = Math.min(one, other) * MAX_CELLS + Math.max(one, other);
    weights.put(key, weights.get(key) + weight);
  }

  void addAll(Links other) {
    other.forEach(this::add);
  }

  /** The links among the cells that get a number, under their new numbers. */
  Links renumbered(int[] numbers) {
    Links kept = new Links();
    forEach(
        (one, other, weight) -> {
          if (numbers[one] >= 0 && numbers[other] >= 0) {
            kept.add(numbers[one], numbers[other], weight);
          }
        });
    return kept;
  }

  public int size() {
    return weights.size();
  }

  /** In the order of the cells, whatever the order in which the rows came. */
  public void forEach(Visitor visitor) {
    int[] keys = new int[size()];
    OpenIntToDoubleHashMap.Iterator pair = weights.iterator();
    for (int i = 0; i < keys.length; i++) {
      pair.advance();
      keys[i] = pair.key();
    }
    Arrays.sort(keys);
    for (int key : keys) {
      visitor.visit(key / MAX_CELLS, key % MAX_CELLS, weights.get(key));
    }
  }
}
