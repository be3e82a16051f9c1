package sparkxmeans.search;

import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.explain.Assessment;
import sparkxmeans.ishioka.IshiokaSearch;
import sparkxmeans.isodata.DefaultThresholds;
import sparkxmeans.isodata.IsodataSearch;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Settings;

/** The ways to search for k. Each is written once, against {@link Rows}. */
public enum Method {
  REFINED,
  ISHIOKA,
  ISODATA;

  /** Searches rows that have been surveyed. */
  public Clustering fit(Rows rows, Survey survey, Settings settings) {

    Rows source = survey.inMemoryIfComplete(rows);
    return switch (this) {
      case REFINED -> RefinedSearch.run(source, survey, settings);
      case ISHIOKA -> IshiokaSearch.run(source, survey, settings);
      case ISODATA ->
          IsodataSearch.run(source, survey, settings, isodataThresholds(survey, settings));
    };
  }

  /** A threshold that is not given follows the clusters of the default method in the sample. */
  private static Settings.Thresholds isodataThresholds(Survey survey, Settings settings) {
    Settings pilot = Settings.DEFAULTS.forRun(settings.merge(), settings.seed());
    return DefaultThresholds.fill(settings.thresholds(), () -> REFINED.fit(survey.sample(), pilot));
  }

  /** Searches rows in this process, by the steps that a fit on Spark takes. */
  public Clustering fit(Block block, Settings settings) {

    Rows rows = Rows.inMemory(block);
    return fit(rows, Survey.of(rows, "features", settings.seed()), settings);
  }

  /** Prepares the assessment of a fit. It repeats this method on subsamples of the survey. */
  public Assessment assess(Clustering found, Survey survey, Settings settings) {
    double total = survey.weight();

    Settings same = found.cover().map(settings::covering).orElse(settings);
    return Assessment.of(
        found,
        settings.maxK(),
        survey.sample(),
        (rows, levels, seed) -> {
          double share = IntStream.range(0, rows.size()).mapToDouble(rows::weight).sum() / total;

          return fit(rows, same.forResample(share, levels, seed));
        },
        settings.seed());
  }
}
