package sparkxmeans.model;

import java.util.ArrayList;
import java.util.List;
import sparkxmeans.data.Survey;

/** What a user should be told when a bound on k shaped the result or could not be kept. */
public final class Warnings {
  private Warnings() {}

  /** For a search that ran out of rounds. */
  public static String endedEarly(int k) {
    return "The search ended at a limit with k = "
        + k
        + ", while clusters still had parts. Raise maxIter to search further.";
  }

  /** With {@code capped}, the search would have gone past maxK. */
  public static List<String> about(Settings settings, Survey survey, int k, boolean capped) {
    List<String> warnings = new ArrayList<>();
    int distinct = survey.isComplete() ? survey.sample().size() : Integer.MAX_VALUE;
    if (capped) {
      warnings.add(
          "The search reached maxK = "
              + settings.maxK()
              + ", and the data holds more clusters. Raise maxK to see them.");
    }
    if (settings.initialK() > Math.max(distinct, Settings.DEFAULTS.initialK())) {
      warnings.add(
          "initialK = "
              + settings.initialK()
              + " is more than the "
              + distinct
              + " distinct rows. Lower initialK.");
    }
    if (k < settings.minK()) {
      String cause =
          distinct < settings.minK()
              ? "the data has only " + distinct + " distinct rows"
              : settings.minClusterSize() > 0
                  ? "no division was found that keeps minClusterSize = " + settings.minClusterSize()
                  : "the rows cannot be divided further";
      warnings.add(
          "k = " + k + " is below minK = " + settings.minK() + ": " + cause + ". Lower minK.");
    }
    if (survey.weight() < settings.minClusterSize()) {
      warnings.add(
          "All rows together are fewer than minClusterSize = "
              + settings.minClusterSize()
              + ", so they form one cluster. Lower minClusterSize.");
    }
    return warnings;
  }
}
