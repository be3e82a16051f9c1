package sparkxmeans.merge;

import java.io.Serializable;
import sparkxmeans.model.Decision;
import sparkxmeans.stats.Valley;

/**
 * Why two sets of rows are apart or together, as the fields of these names in a {@link Decision}.
 */
public record Evidence(Decision.Reason reason, double separation, double valley)
    implements Serializable {
  public static Evidence of(Decision.Reason reason, double separation) {
    return new Evidence(reason, separation, Double.NaN);
  }

  public static Evidence of(Decision.Reason reason, Valley valley) {
    return new Evidence(reason, valley.depth(), valley.standardErrors());
  }
}
