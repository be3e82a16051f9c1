package sparkxmeans.data;

import java.util.Iterator;
import java.util.Map;

/**
 * One pass that deals rows to keys, and reduces what each key gets where it was gathered. So only
 * the results reach the driver. Like an {@link Aggregator}, it is shared and must not change.
 *
 * @param <P> what some of the rows give for one key
 * @param <R> the result for one key
 */
public interface KeyedAggregator<P, R> extends Merger<P> {
  /** Reads one block or more. It may stop early to bound its memory, and is then called again. */
  Map<Integer, P> over(Iterator<Block> blocks);

  /** Takes all parts of a key, merged in the order of the rows. */
  R reduce(int key, P merged);
}
