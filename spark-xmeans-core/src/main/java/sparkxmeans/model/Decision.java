package sparkxmeans.model;

import java.io.Serializable;
import java.util.Locale;
import sparkxmeans.store.Archive;

/**
 * One entry of the history: a whole, its two parts, and the scores that chose between them. The
 * public {@code HistoryStep} documents each field.
 */
public record Decision(
    Action action,
    Reason reason,
    int whole,
    int left,
    int right,
    double leftSize,
    double rightSize,
    double wholeBic,
    double partsBic,
    double valley,
    double separation)
    implements Serializable {

  /** The node of a part that was never made. */
  public static final int NO_NODE = -1;

  /** What was done. */
  public enum Action {
    SPLIT,
    KEEP,
    MERGE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What decided it: a test, or the param or method of that name. */
  public enum Reason {
    BIC("bic"),
    VALLEY("valley"),
    SCORE("score"),
    VOTE("vote"),
    INSIDE("inside"),
    LINKS("links"),
    MISFIT("misfit"),
    MEANS("means"),
    ASYMMETRY("asymmetry"),
    OUTLIERS("outliers"),
    REPEATS("repeats"),
    SPREAD("spread"),
    DISTANCE("distance"),
    INITIAL_K("initialK"),
    MIN_K("minK"),
    MAX_K("maxK"),
    MIN_CLUSTER_SIZE("minClusterSize"),
    WITH_K("withK");

    private final String label;

    Reason(String label) {
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** This split as made, or refused, for another reason. */
  public Decision as(Action newAction, Reason newReason, double figure) {
    boolean kept = newAction == Action.KEEP;
    return new Decision(
        newAction,
        newReason,
        whole,
        kept ? NO_NODE : left,
        kept ? NO_NODE : right,
        leftSize,
        rightSize,
        wholeBic,
        partsBic,
        valley,
        figure);
  }

  void save(Archive archive) {
    archive.putText("action", action.name());
    archive.putText("reason", reason.name());
    archive.putIntegers("nodes", whole, left, right);
    archive.put("scores", leftSize, rightSize, wholeBic, partsBic, valley, separation);
  }

  static Decision load(Archive archive) {
    int[] nodes = archive.integers("nodes");
    double[] scores = archive.numbers("scores");
    return new Decision(
        Action.valueOf(archive.text("action")),
        Reason.valueOf(archive.text("reason")),
        nodes[0],
        nodes[1],
        nodes[2],
        scores[0],
        scores[1],
        scores[2],
        scores[3],
        scores[4],
        // Format 1 measured no separation.
        scores.length > 5 ? scores[5] : Double.NaN);
  }
}
