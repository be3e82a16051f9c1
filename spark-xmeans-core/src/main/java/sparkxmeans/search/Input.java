package sparkxmeans.search;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import sparkxmeans.data.Block;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.merge.Cluster;
import sparkxmeans.model.ClusterTable;
import sparkxmeans.model.NestedLabeller;
import sparkxmeans.model.Settings;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;
import sparkxmeans.prepare.ColumnScaling;
import sparkxmeans.prepare.DenseRegion;
import sparkxmeans.prepare.FeatureProjection;
import sparkxmeans.prepare.ScaledColumns;
import sparkxmeans.prepare.SurveyedColumns;
import sparkxmeans.stats.Quantiles;
import sparkxmeans.stats.Shape;
import sparkxmeans.stats.Summary;

/**
 * The rows of a fit, and what their sample shows of the columns.
 *
 * @param searched the sampled rows that a search starts from, without outliers
 */
record Input(
    Rows rows,
    Survey survey,
    ColumnScaling columns,
    PrioritySample draw,
    Block searched,
    ScaledColumns scaled) {
  /**
   * About 20 rows for each cluster at the default maxK, enough to find one that is well separated.
   */
  static final int SEARCHED_ROWS = 5000;

  static Input of(Rows rows, Survey survey, Settings settings) {
    SurveyedColumns columns = new SurveyedColumns(survey);
    Input all = within(null, rows, survey, columns, settings);
    if (!settings.seeksNoise()) {
      return all;
    }
    AllColumns space =
        AllColumns.fit(all.searched, all.scaled, new ColumnKinds(all.scaled, survey));
    return DenseRegion.of(all.searched, space)
        .map(region -> within(region, rows, survey, columns, settings))
        .orElse(all);
  }

  private static Input within(
      DenseRegion region, Rows rows, Survey survey, SurveyedColumns columns, Settings settings) {
    PrioritySample draw = new PrioritySample(survey, columns.scaling(), region, settings.seed());
    Block searched = draw.first(SEARCHED_ROWS);
    return new Input(
        rows,
        survey,
        columns.scaling(),
        draw,
        searched,
        new ScaledColumns(
            searched, columns, settings.scaling(), settings.powerTransform(), settings.roles()));
  }

  /** Whether there are rows beyond the searched ones. */
  boolean isPartial() {
    return !survey.isComplete() || draw.size() > searched.size();
  }

  /** The form of the covariances that the model reports. */
  Shape reportedShape(Settings settings) {
    return settings
        .shape()
        .orElse(
            columns.numFeatures() <= FeatureProjection.MAX_COORDINATES
                ? Shape.FULL
                : Shape.DIAGONAL);
  }

  /** The weight in a sample of this total that stands for minClusterSize. */
  double minSampledWeight(double sampleTotal, Settings settings) {
    return settings.minClusterSize() * (sampleTotal / survey.weight());
  }

  ClusterTable table(LeafSums sums, Settings settings) {
    return ClusterTable.of(columns, reportedShape(settings), survey.rowWeight(), sums.cells);
  }

  /** A cluster of the first cut that has these shares of all weight and of the distinct rows. */
  <S extends Summary<S>> Cluster<S> cluster(List<S> pieces, double ofWeight, double ofRows) {
    return new Cluster<>(
        pieces,
        ofWeight * survey.weight() / draw.unit(),
        ofRows * survey.distinctRows(),
        null,
        Set.of(0L),
        List.of());
  }

  /** The same from its rows in a sample. */
  <S extends Summary<S>> Cluster<S> cluster(List<S> pieces, WeightedPoints sample, int[] rows) {
    return cluster(
        pieces,
        Arrays.stream(rows).mapToDouble(sample::weight).sum() / sample.total(),
        (double) rows.length / sample.size());
  }

  /**
   * The distance from its cluster beyond which a row is a misfit: Hampel's fence of the searched
   * rows' distances, which holds while under half of them are misfits.
   */
  double limitOfMisfit(NestedLabeller labeller) {
    double[] distances = new double[Math.min(searched.size(), 2 * Tuning.INSIDE_ROWS)];
    labeller.references(searched.first(distances.length), distances);
    Arrays.setAll(distances, i -> Math.sqrt(Math.max(0, distances[i])));
    return Quantiles.fence(distances, Tuning.FENCE);
  }
}
