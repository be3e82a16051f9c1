package sparkxmeans.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sparkxmeans.cover.ComponentSearch;
import sparkxmeans.cover.Fit;
import sparkxmeans.cover.Line;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.merge.ValleyMerge;
import sparkxmeans.model.Settings;
import sparkxmeans.stats.GaussianComponent;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Moments;
import sparkxmeans.stats.StudentTails;

/** Finds groups too rare for the sample among the rows that fit no component. */
final class RareGroups {
  private RareGroups() {}

  /**
   * The squared Mahalanobis distance that one of all rows is expected to exceed. The distance is
   * capped at twice that for Gaussians, since a heavy tail could hide a group at any distance.
   */
  static double poorFit(Fit fit, double total) {
    int dimensions = Math.max(1, fit.dimensions());
    double probability = 1 / Math.max(2, total);
    return Math.min(
        StudentTails.squaredRadius(fit.mixture().degreesOfFreedom(), dimensions, probability),
        4 * StudentTails.squaredRadius(GaussianMixture.GAUSSIAN, dimensions, probability));
  }

  /**
   * Clusters the poorly fitted rows by the same method as the sample, and returns the groups that
   * are not the tail of a component.
   */
  static List<Moments> among(
      Block poorlyFitted, double poorFit, Fit fit, double total, Settings settings) {
    // Where no rows are expected, ln n of them make a valley that is significant by BIC.
    double minRows = Math.max(ComponentSearch.MIN_ROWS, Math.log(total));
    if (poorlyFitted.size() == 0) {
      return List.of();
    }
    double[][] points = new double[poorlyFitted.size()][];
    double[] weights = new double[poorlyFitted.size()];
    Arrays.setAll(points, i -> poorlyFitted.row(i, new Point()).toArray());
    Arrays.setAll(weights, poorlyFitted::weight);
    WeightedSample sample = new WeightedSample(points, weights);
    if (sample.total() < minRows) {
      return List.of();
    }
    Fit own = new ComponentSearch(sample, fit.bic().rounding(), settings).run();
    Map<Boolean, List<Moments>> beyondTail =
        ValleyMerge.run(sample, own).groups().stream()
            .map(group -> group.moments.reweighted(sample.total()))
            .collect(
                Collectors.partitioningBy(group -> isBeyondTail(group, poorFit, fit.mixture())));
    return beyondTail.get(true).stream()
        .filter(group -> group.weight() >= minRows)
        .filter(group -> !continuesTail(group, beyondTail.get(false), fit.mixture()))
        .toList();
  }

  /**
   * Whether a group is the outer piece of a tail that was split by chance: it is lighter than the
   * inner piece, and nearer to it than that is to the component's mean.
   */
  private static boolean continuesTail(
      Moments group, List<Moments> tails, GaussianMixture mixture) {
    GaussianComponent nearest = mixture.component(mixture.newWorker().evaluate(group.mean()));
    double[] scratch = new double[group.numFeatures()];
    return tails.stream()
        .anyMatch(
            tail ->
                tail.weight() > group.weight()
                    && nearest.covariance.squaredDistance(tail.mean(), group.mean(), scratch)
                        < nearest.covariance.squaredDistance(tail.mean(), nearest.mean, scratch));
  }

  /**
   * Whether a group's mean lies over two of its standard deviations beyond the limit of poor fit.
   * That of a truncated tail does not.
   */
  private static boolean isBeyondTail(Moments group, double poorFit, GaussianMixture mixture) {
    GaussianMixture.Worker posterior = mixture.newWorker();
    GaussianComponent nearest = mixture.component(posterior.evaluate(group.mean()));
    double radius = Math.sqrt(posterior.squaredMahalanobis());
    double[] outward =
        Dense.times(1 / radius, nearest.covariance.solve(Dense.minus(group.mean(), nearest.mean)));
    return radius - 2 * Line.deviation(group, outward) > Math.sqrt(poorFit);
  }
}
