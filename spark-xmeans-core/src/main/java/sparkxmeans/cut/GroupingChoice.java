package sparkxmeans.cut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparkxmeans.linalg.Dense;
import sparkxmeans.model.Partition;

/**
 * Picks the grouping that scores furthest above chance, as the gap statistic does. Chance is what
 * the same search scores on a reference cloud, with a grouping that is as fine.
 */
public final class GroupingChoice {
  /**
   * A grouping counts if it scores this many times what chance does. Clouds that are skewed, flat
   * or heavy-tailed reach up to 1.6 times the score of their reference.
   */
  private static final double MIN_RATIO = 1.75;

  /** Shuffled categories are what unrelated ones would be, so only the luck of k-means differs. */
  private static final double MIN_RATIO_OF_CATEGORIES = 1.5;

  /** About the standard deviation of one row's score. A gap must exceed the error of the mean. */
  private static final double ROW_DEVIATION = 0.25;

  /** One cloud can score low by luck, so a gap within this many errors must hold against more. */
  private static final double DOUBTFUL_ERRORS = 8;

  private static final int MAX_CLOUDS = 3;

  /**
   * Groupings at one resolution differ in score by up to a tenth; this is twice that below the
   * best.
   */
  private static final double TOP_OF_PEAK = 0.8;

  /** Equal classes are as plain as any of their unions, but for the chance in their sizes. */
  private static final double NEARLY_AS_PLAIN = 0.75;

  /** The groupings of the reference clouds, coarsest first. */
  private final List<GroupingScore> reference = new ArrayList<>();

  private GroupingScore best;

  private GroupingChoice() {}

  public GroupingScore best() {
    return best;
  }

  /**
   * The best grouping; empty if it does not stand out.
   *
   * @param rising whether the score never falls as groups are divided
   * @param rows the number of observations behind the scores
   * @param clouds gives the groupings of the first, second and further reference clouds
   */
  public static Optional<GroupingChoice> of(
      List<GroupingScore> groupings,
      boolean rising,
      double rows,
      IntFunction<List<GroupingScore>> clouds) {
    List<GroupingScore> divided =
        groupings.stream().filter(one -> one.groups().size() > 1).toList();
    GroupingChoice choice = new GroupingChoice();
    double error = ROW_DEVIATION / Math.sqrt(rows);
    for (int cloud = 1; !divided.isEmpty(); cloud++) {
      choice.reference.addAll(clouds.apply(cloud));
      choice.reference.sort(Comparator.comparingDouble(GroupingScore::entropy));
      GroupingScore best = rising ? choice.plainest(divided) : choice.widest(divided);

      if (best.value() <= (rising ? MIN_RATIO_OF_CATEGORIES : MIN_RATIO) * choice.chance(best)
          || choice.gap(best) <= error) {
        break;
      }
      if (cloud == MAX_CLOUDS || choice.gap(best) > DOUBTFUL_ERRORS * error) {
        choice.best = best;
        return Optional.of(choice);
      }
    }
    return Optional.empty();
  }

  private GroupingScore widest(List<GroupingScore> groupings) {
    return Collections.max(groupings, Comparator.comparingDouble(this::gap));
  }

  /**
   * The plain level has the widest gap for its entropy. A finer one takes its place if the gap
   * peaks there, which shows that the features are unrelated within its groups, and if it is nearly
   * as plain.
   */
  private GroupingScore plainest(List<GroupingScore> groupings) {
    GroupingScore plain = Collections.max(groupings, Comparator.comparingDouble(this::plainness));
    GroupingScore peak = widest(groupings);
    return peak.groups().size() <= Partition.FIRST_LEVELS
            && plainness(peak) >= NEARLY_AS_PLAIN * plainness(plain)
        ? peak
        : plain;
  }

  private double plainness(GroupingScore grouping) {
    return gap(grouping) / grouping.entropy();
  }

  /**
   * The place of the best grouping in a list that runs from coarse to fine. The score is nearly
   * flat there, so its greatest value jumps with the seed. The centre of mass of the peak's top
   * does not.
   */
  public double middleOfPeak(List<GroupingScore> groupings) {
    double[] heights =
        groupings.stream().mapToDouble(one -> gap(one) - TOP_OF_PEAK * gap(best)).toArray();
    int from = groupings.indexOf(best);
    while (from > 0 && heights[from - 1] > 0) {
      from--;
    }
    int[] top = IntStream.range(from, heights.length).takeWhile(i -> heights[i] > 0).toArray();
    return Arrays.stream(top).mapToDouble(i -> i * heights[i]).sum()
        / Dense.sum(Dense.select(heights, top));
  }

  private double gap(GroupingScore grouping) {
    return grouping.value() - chance(grouping);
  }

  /**
   * The best score of the reference up to this fineness, interpolated between its groupings. The
   * best is taken since single groupings of a cloud vary widely.
   */
  private double chance(GroupingScore grouping) {
    double entropy = 0;
    double best = 0;
    for (GroupingScore above : reference) {
      if (above.entropy() > grouping.entropy()) {
        double along =
            entropy == 0 ? 1 : (grouping.entropy() - entropy) / (above.entropy() - entropy);
        return best + along * Math.max(0, above.value() - best);
      }
      entropy = above.entropy();
      best = Math.max(best, above.value());
    }
    return best;
  }
}
