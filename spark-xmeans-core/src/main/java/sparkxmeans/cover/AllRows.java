package sparkxmeans.cover;

import sparkxmeans.data.Aggregator;
import sparkxmeans.data.Block;
import sparkxmeans.data.Point;
import sparkxmeans.data.Rows;
import sparkxmeans.prepare.OutlierRule;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.GaussianMixture;

/**
 * All rows but the outliers, prepared as they are read.
 *
 * @param unit the user's weight that makes one observation
 * @param surveyed whether the survey holds every row
 */
public record AllRows(
    Rows rows,
    Preparation preparation,
    OutlierRule outliers,
    double unit,
    double total,
    boolean surveyed)
    implements Points {

  public AllRows without(OutlierRule others) {
    return new AllRows(rows, preparation, others, unit, total, surveyed);
  }

  @Override
  public <S extends Sums<S>> S sum(String description, GaussianMixture mixture, Start<S> start) {
    return rows.aggregate(description, new Pass<>(preparation, outliers, unit, mixture, start));
  }

  private record Pass<S extends Sums<S>>(
      Preparation preparation,
      OutlierRule outliers,
      double unit,
      GaussianMixture mixture,
      Start<S> start)
      implements Aggregator<S> {
    @Override
    public S over(Iterable<Block> blocks) {
      S sums = start.get();
      Preparation.Worker embedding = preparation.newWorker();
      GaussianMixture.Worker posterior = mixture.newWorker(NEGLIGIBLE);
      Point row = new Point();
      for (Block block : blocks) {
        for (int i = 0; i < block.size(); i++) {
          if (!outliers.isOutlier(block.row(i, row))) {
            double[] point = embedding.embed(row);
            posterior.evaluate(point);
            sums.add(posterior, point, block.weight(i) / unit);
          }
        }
      }
      return sums.close();
    }

    @Override
    public S merge(S left, S right) {
      return left.merge(right);
    }
  }
}
