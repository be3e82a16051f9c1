package sparkxmeans.data;

import java.io.Serializable;
import java.util.Iterator;

/** A pass's result, with what tells whether it saw the same rows as the other passes. */
final class Checked<R> implements Serializable {
  private static final long serialVersionUID = 1L;

  @SuppressWarnings("serial") // The results of folds are serialisable.
  R result;

  long checksum;

  /** Why a row is unsound, or null. */
  String problem;

  /** Runs a pass, and checks the blocks that it reads. */
  record Pass<R>(Fold<R> fold) implements Fold<Checked<R>> {
    @Override
    public Checked<R> over(Iterable<Block> blocks) {
      Checked<R> checked = new Checked<>();
      checked.result = fold.over(() -> checked.watching(blocks.iterator()));
      return checked;
    }

    @Override
    public Checked<R> merge(Checked<R> left, Checked<R> right) {
      left.result = fold.merge(left.result, right.result);
      left.checksum += right.checksum;
      left.problem = left.problem == null ? right.problem : left.problem;
      return left;
    }
  }

  private Iterator<Block> watching(Iterator<Block> blocks) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return blocks.hasNext();
      }

      @Override
      public Block next() {
        Block block = blocks.next();
        checksum += block.checksum();
        problem = problem == null ? block.problem() : problem;
        return block;
      }
    };
  }
}
