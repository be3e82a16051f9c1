package sparkxmeans;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;
import sparkxmeans.spark.RowFunction;
import sparkxmeans.table.Imputer;
import sparkxmeans.table.RowEncoder;

/**
 * Encodes a row's categories and fills its gaps as the model does, and then computes an output.
 *
 * @param scaleFirst whether a row is scaled to unit length before its gaps are filled, as it must
 *     be where they are filled from centres of such rows
 * @param unseen null if the encoder fills gaps, which it does for unseen levels too
 */
record EncodedOutput(
    RowFunction.Output output,
    RowEncoder encoder,
    UnseenLevels unseen,
    boolean unitLength,
    boolean scaleFirst)
    implements RowFunction.Output {

  static RowFunction.Output of(ClusteringModel<?> model, RowFunction.Output output) {
    RowEncoder encoder = encoder(model);
    return encoder.isPlain()
        ? output
        : new EncodedOutput(
            output,
            encoder,
            encoder.fillsGaps() ? null : new UnseenLevels(model.fitted(), model.numFeatures()),
            model.usesUnitLength(),
            model.usesUnitLength() && !model.encoder().fillsGaps());
  }

  /** A model that was fitted without {@code impute} kept no rows, so its centres fill the gaps. */
  private static RowEncoder encoder(ClusteringModel<?> model) {
    RowEncoder fitted = model.encoder();
    if (!Features.imputes(model)) {
      return fitted.withImputer(null);
    }
    if (fitted.fillsGaps()) {
      return fitted;
    }
    RowEncoder.requireImputable(fitted.categories(), model.getFeaturesCol());
    List<double[]> centres = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    int outliers = model.fitted().labeller().outlierCluster();
    model
        .fitted()
        .forEachPiece(
            (cluster, weight, centre) -> {
              if (cluster != outliers) {
                centres.add(centre);
                weights.add(weight);
              }
            });
    return fitted.withImputer(Imputer.of(centres, weights.build().toArray()));
  }

  @Override
  public Function<Point, Object> newWorker() {
    UnaryOperator<Point> encoding = encoder.newWorker(unitLength);
    UnaryOperator<Point> completion =
        unseen == null ? UnaryOperator.identity() : unseen.newWorker();
    Function<Point, Object> worker = output.newWorker();
    return row -> {
      if (scaleFirst) {
        RowCheck.scaleToUnitLength(row);
      }
      return worker.apply(completion.apply(encoding.apply(row)));
    };
  }
}
