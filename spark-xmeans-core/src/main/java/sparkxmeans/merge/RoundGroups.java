package sparkxmeans.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.cover.Neighbours;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Centroid;
import sparkxmeans.data.Point;
import sparkxmeans.data.WeightedPoints;
import sparkxmeans.linalg.Labels;
import sparkxmeans.linalg.UnionFind;
import sparkxmeans.model.Decision;
import sparkxmeans.prepare.AllColumns;

/**
 * Clusters as round clouds, and how far neighbouring ones stand apart.
 *
 * @param variance of a group's rows along the line to its nearest neighbour, pooled over the groups
 */
public record RoundGroups(NaturalGroups<Centroid> natural, double variance) {
  /**
   * Measures the groups on sampled rows.
   *
   * @param labels the group of each sampled row
   */
  public static RoundGroups of(
      List<Centroid> groups, WeightedPoints sample, int[] labels, AllColumns space) {
    Point[] means = groups.stream().map(space::centre).toArray(Point[]::new);
    int[][] nearest = Centres.of(means).nearestInParallel(means, Neighbours.COUNT + 1);
    int[][] rowsOf = Labels.rowsOfEach(labels, groups.size());
    List<Neighbours.Pair> pairs = neighbours(nearest);
    List<Gap> gaps =
        pairs.parallelStream().map(pair -> Gap.of(groups, pair, sample, rowsOf)).toList();
    List<NaturalGroups.Contact> contacts = new ArrayList<>();
    Gap[] narrowest = new Gap[groups.size()];
    for (int i = 0; i < pairs.size(); i++) {
      Neighbours.Pair pair = pairs.get(i);
      Gap gap = gaps.get(i);
      contacts.add(
          new NaturalGroups.Contact(
              pair.one(), pair.other(), Evidence.of(Decision.Reason.SCORE, gap.deviations())));
      for (int end : new int[] {pair.one(), pair.other()}) {
        narrowest[end] =
            narrowest[end] == null || gap.deviations() < narrowest[end].deviations()
                ? gap
                : narrowest[end];
      }
    }
    double total = groups.stream().mapToDouble(Centroid::weight).sum();
    double variance = 0;
    for (int g = 0; g < groups.size(); g++) {
      variance +=
          narrowest[g] == null ? 1 : groups.get(g).weight() / total * narrowest[g].variance();
    }
    int dimensions = sample.dimensions();
    return new RoundGroups(
        new NaturalGroups<>(
            groups.stream().map(group -> group.reweighted(1 / total)).toList(),
            space.isSpherical() ? new ThemeCost(groups) : Centroid::wardCost,
            contacts,
            List.of(),
            shares -> shares.reweighted(total).bic(total, dimensions)),
        Math.max(Double.MIN_NORMAL, variance));
  }

  /**
   * Each group with its nearest others. Sets that these leave apart are paired by their first
   * groups.
   */
  private static List<Neighbours.Pair> neighbours(int[][] nearest) {
    List<Neighbours.Pair> pairs = new ArrayList<>();
    UnionFind joined = new UnionFind(nearest.length);
    for (int g = 0; g < nearest.length; g++) {
      for (int other : nearest[g]) {
        if (other != g) {
          pairs.add(Neighbours.Pair.of(g, other));
          joined.join(g, other);
        }
      }
    }
    int[] sets = joined.labels();
    int[] firsts =
        Arrays.stream(Labels.rowsOfEach(sets, Labels.count(sets)))
            .mapToInt(set -> set[0])
            .toArray();
    for (int one = 1; one < firsts.length; one++) {
      for (int other = 0; other < one; other++) {
        pairs.add(Neighbours.Pair.of(firsts[one], firsts[other]));
      }
    }
    return pairs.stream().distinct().toList();
  }
}
