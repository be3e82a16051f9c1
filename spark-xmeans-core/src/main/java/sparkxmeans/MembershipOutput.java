package sparkxmeans;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.ml.linalg.DenseVector;
import org.apache.spark.sql.RowFactory;
import sparkxmeans.data.Point;
import sparkxmeans.model.Labeller;
import sparkxmeans.model.Membership;
import sparkxmeans.spark.RowFunction;

/**
 * The wanted outputs of x-means, from one evaluation of a row: the value of the only one, or a Row
 * in the order of {@link Outputs#ofXMeans}.
 *
 * @param noise null if it is not wanted
 */
record MembershipOutput(
    Membership membership,
    boolean prediction,
    boolean probability,
    boolean distance,
    RowFunction.Output noise)
    implements RowFunction.Output {

  @Override
  public Function<Point, Object> newWorker() {
    Membership.Worker worker = membership.newWorker();
    Function<Point, Object> isNoise = noise == null ? null : noise.newWorker();
    return row -> {
      Labeller.Assignment assignment = worker.assign(row, probability);
      List<Object> values = new ArrayList<>();
      if (prediction) {
        values.add(assignment.label());
      }
      if (probability) {
        values.add(new DenseVector(assignment.probabilities()));
      }
      if (distance) {
        values.add(worker.distance(row, assignment));
      }
      if (isNoise != null) {
        values.add(isNoise.apply(row));
      }
      return values.size() == 1 ? values.get(0) : RowFactory.create(values.toArray());
    };
  }
}
