package sparkxmeans.data;

import java.util.List;

/** The rows to be clustered, wherever they are kept. */
public interface Rows {
  /** Runs one pass. The description says what it is for, in Spark's UI. */
  <R> R fold(String description, Fold<R> fold);

  /** Rows that are held in this process. */
  static Rows inMemory(Block... blocks) {
    return new Rows() {
      @Override
      public <R> R fold(String description, Fold<R> fold) {
        return fold.over(List.of(blocks));
      }
    };
  }
}
