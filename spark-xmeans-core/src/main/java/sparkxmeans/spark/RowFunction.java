package sparkxmeans.spark;

import java.io.Serializable;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.api.java.UDF1;
import sparkxmeans.data.Point;
import sparkxmeans.data.RowCheck;

/** Checks a row's features and computes one output from them. Safe for any number of threads. */
public final class RowFunction implements UDF1<Object, Object> {
  private static final long serialVersionUID = 1L;

  /** Makes the computation, with working space for one thread. */
  public interface Output extends Serializable {
    Function<Point, Object> newWorker();
  }

  private final Output output;
  private final RowCheck check;
  private final int numFeatures;
  private final boolean nullIfInvalid;
  private transient volatile ThreadLocal<Function<Point, Object>> workers;

  public RowFunction(Output output, RowCheck check, int numFeatures, boolean nullIfInvalid) {
    this.output = output;
    this.check = check;
    this.numFeatures = numFeatures;
    this.nullIfInvalid = nullIfInvalid;
  }

  @Override
  public Object call(Object features) {
    return compute(features == null ? null : view(features, new Point()));
  }

  /** Takes a view, which it may point at other values, or null for a null row. */
  public Object compute(Point row) {
    String problem = check.prepare(row);
    if (problem != null) {
      if (nullIfInvalid) {
        return null;
      }
      throw new IllegalArgumentException(problem);
    }
    requireNumFeatures(check.column(), row.numFeatures(), numFeatures);
    ThreadLocal<Function<Point, Object>> local = workers;
    if (local == null) {
      local = ThreadLocal.withInitial(output::newWorker);
      workers = local;
    }
    return local.get().apply(row);
  }

  /** This function with a value in place of null. */
  public UDF1<Object, Object> orElse(Object placeholder) {
    return features -> Objects.requireNonNullElse(call(features), placeholder);
  }

  public static void requireNumFeatures(String column, int found, int expected) {
    if (found != expected) {
      throw new IllegalArgumentException(
          "Column '"
              + column
              + "' holds a vector of "
              + found
              + " features, but the model was fitted on "
              + expected
              + ". Assemble the same features as in training.");
    }
  }

  /** Points the view at a Vector, or at an array column as Spark hands it over. */
  public static Point view(Object features, Point view) {
    if (features instanceof SparseVector sparse) {
      return view.view(sparse.size(), sparse.indices(), sparse.values(), 0, sparse.values().length);
    }
    double[] values =
        features instanceof Vector dense
            ? dense.toArray()
            : unbox((scala.collection.Seq<?>) features);
    return view.view(values.length, null, values, 0, values.length);
  }

  /** Calls only what Seq has under the same signature in Scala 2.12 and 2.13. */
  private static double[] unbox(scala.collection.Seq<?> array) {
    double[] values = new double[array.length()];
    for (int i = 0; i < values.length; i++) {
      Object value = array.apply(i);
      values[i] = value == null ? Double.NaN : ((Number) value).doubleValue();
    }
    return values;
  }
}
