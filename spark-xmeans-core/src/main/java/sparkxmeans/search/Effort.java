package sparkxmeans.search;

import sparkxmeans.cut.Vote;
import sparkxmeans.data.Survey;

/**
 * How thoroughly a mixture is searched for.
 *
 * @param searches the most searches among which one is chosen
 * @param standsForRows a search of fewer rows takes no more rounds than one of so many would
 */
record Effort(int searches, int standsForRows) {
  static final Effort OF_FIT = new Effort(Vote.SEARCHES, 0);

  /**
   * For a refit, of which only the levels are compared, so that it needs no vote. On large input it
   * must be quick beside the fit, and takes no more rounds than the fit did.
   */
  static Effort ofRefit(Survey fitted) {
    return new Effort(1, fitted.isComplete() ? 0 : Input.SEARCHED_ROWS);
  }

  Effort withoutVote() {
    return new Effort(1, standsForRows);
  }
}
