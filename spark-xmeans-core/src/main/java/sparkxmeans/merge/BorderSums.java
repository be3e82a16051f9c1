package sparkxmeans.merge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sparkxmeans.cover.Line;
import sparkxmeans.cover.WeightedSample;
import sparkxmeans.linalg.Kernel;
import sparkxmeans.stats.GaussianMixture;
import sparkxmeans.stats.Valley;

/** For each border, a histogram of its two groups' rows on the line between them. */
public final class BorderSums implements WeightedSample.Sums<BorderSums> {
  /** The lines, and those that each component's rows are counted on. */
  public static final class Plan {
    private final List<Border> borders;
    private final Line[] lines;
    private final int[][] linesOfComponent;

    public Plan(List<Border> borders, int components) {
      this.borders = borders;
      this.lines =
          borders.parallelStream()
              .map(border -> Line.between(border.one().moments, border.other().moments))
              .toArray(Line[]::new);
      List<List<Integer>> own = new ArrayList<>();
      IntStream.range(0, components).forEach(j -> own.add(new ArrayList<>()));
      for (int line = 0; line < lines.length; line++) {
        for (Group group : List.of(borders.get(line).one(), borders.get(line).other())) {
          for (int component : group.components) {
            own.get(component).add(line);
          }
        }
      }
      this.linesOfComponent =
          own.stream()
              .map(list -> list.stream().mapToInt(line -> line).toArray())
              .toArray(int[][]::new);
    }

    public BorderSums start() {
      return new BorderSums(this);
    }

    public Map<Border, Valley> valleys(BorderSums sums, double[] rounding) {
      Valley[] valleys = new Valley[lines.length];
      Arrays.parallelSetAll(
          valleys,
          i ->
              lines[i].valley(
                  sums.histograms[i],
                  borders.get(i).one().moments,
                  borders.get(i).other().moments,
                  rounding));
      Map<Border, Valley> byBorder = new LinkedHashMap<>();
      IntStream.range(0, lines.length).forEach(i -> byBorder.put(borders.get(i), valleys[i]));
      return byBorder;
    }
  }

  private final Plan plan;
  private final double[][] histograms;

  private BorderSums(Plan plan) {
    this.plan = plan;
    this.histograms = new double[plan.lines.length][Line.BINS];
  }

  @Override
  public void add(GaussianMixture.Worker posterior, double[] point, double weight) {
    for (int i = 0; i < posterior.likelyCount(); i++) {
      if (posterior.responsibility(i) > WeightedSample.NEGLIGIBLE) {
        for (int line : plan.linesOfComponent[posterior.likely(i)]) {
          Line.count(
              histograms[line],
              plan.lines[line].position(point),
              weight * posterior.responsibility(i));
        }
      }
    }
  }

  @Override
  public BorderSums close() {
    return this;
  }

  @Override
  public BorderSums merge(BorderSums other) {
    for (int line = 0; line < histograms.length; line++) {
      Kernel.BEST.addScaled(1, other.histograms[line], histograms[line]);
    }
    return this;
  }
}
