package sparkxmeans.report.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import sparkxmeans.linalg.ThinSvd;

/** Fisher's linear discriminants of labelled, standardised rows. */
final class Discriminants {
  /** Wide rows are first projected on at most this many centres, and on a few principal axes. */
  private static final int CENTRE_DIRECTIONS = 24;

  private static final int PRINCIPAL_AXES = 8;

  /** Added to the variances, so that a direction in which clusters are flat stays finite. */
  private static final double RIDGE = 1e-4;

  /** A ratio of variances below this is rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Clusters this many spreads apart look separate, and a wider gap adds little. */
  private static final double CLEAR_GAP = 4;

  /** Bounds the pairs of clusters that a plane is judged by. The largest clusters count. */
  private static final int CLUSTERS_COMPARED = 100;

  /** A direction, and whether it separates the clusters or is a principal component. */
  record Direction(RealVector loadings, boolean separates) {}

  private final RealMatrix rows;
  private final RealMatrix ownCentres;

  /** Of the largest clusters that have rows, the largest first. */
  private final RealMatrix centres;

  Discriminants(double[][] standardised, int[] labels) {
    int k = Arrays.stream(labels).max().orElseThrow() + 1;
    int[] counts = new int[k];
    Arrays.stream(labels).forEach(j -> counts[j]++);
    double[][] means = new double[k][standardised[0].length];
    for (int row = 0; row < labels.length; row++) {
      for (int i = 0; i < standardised[row].length; i++) {
        means[labels[row]][i] += standardised[row][i] / counts[labels[row]];
      }
    }
    rows = MatrixUtils.createRealMatrix(standardised);
    ownCentres =
        MatrixUtils.createRealMatrix(
            Arrays.stream(labels).mapToObj(j -> means[j]).toArray(double[][]::new));
    centres =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, k)
                .filter(j -> counts[j] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(j -> -counts[j]))
                .limit(CLUSTERS_COMPARED)
                .map(j -> means[j])
                .toArray(double[][]::new));
  }

  /** The first two. Where the centres give fewer, principal components fill in. */
  List<Direction> firstTwo() {
    RealMatrix basis = basis();
    RealMatrix points = rows.multiply(basis);
    RealMatrix own = ownCentres.multiply(basis);
    RealMatrix whitening = whitening(points, own);
    var between = new SingularValueDecomposition(secondMoments(own.multiply(whitening)));
    double[] ratios = between.getSingularValues();
    List<RealVector> axes = new ArrayList<>();
    for (int i = 0; i < 2 && ratios[i] > NEGLIGIBLE * Math.max(1, ratios[0]); i++) {
      axes.add(whitening.operate(between.getV().getColumnVector(i)));
    }
    int separating = axes.size();
    while (axes.size() < 2) {
      axes.add(nextPrincipalAxis(secondMoments(points), axes));
    }
    return IntStream.range(0, 2)
        .mapToObj(i -> new Direction(basis.operate(axes.get(i)), i < separating))
        .toList();
  }

  /** How far the pairs of clusters stand apart in a plane; each pair adds at most 1. */
  double separation(RealVector across, RealVector up) {
    RealMatrix plane = MatrixUtils.createRealMatrix(across.getDimension(), 2);
    plane.setColumnVector(0, across);
    plane.setColumnVector(1, up);
    double[][] at =
        centres
            .multiply(plane.multiply(whitening(rows.multiply(plane), ownCentres.multiply(plane))))
            .getData();
    double sum = 0;
    for (int a = 0; a < at.length; a++) {
      for (int b = 0; b < a; b++) {
        sum += Math.tanh(Math.hypot(at[a][0] - at[b][0], at[a][1] - at[b][1]) / CLEAR_GAP);
      }
    }
    return sum;
  }

  /** Each column's covariance with a direction, which is in proportion to their correlation. */
  RealVector covariances(RealVector direction) {
    return rows.preMultiply(rows.operate(direction)).mapDivide(rows.getRowDimension());
  }

  /** Orthonormal directions to search in, as columns. */
  private RealMatrix basis() {
    int numFeatures = rows.getColumnDimension();
    if (numFeatures <= CENTRE_DIRECTIONS + PRINCIPAL_AXES) {
      return MatrixUtils.createRealIdentityMatrix(numFeatures);
    }
    // The centres' weighted mean is 0, so the last adds no direction.
    int fromCentres = Math.min(centres.getRowDimension() - 1, CENTRE_DIRECTIONS);
    RealMatrix spanning = MatrixUtils.createRealMatrix(numFeatures, fromCentres + PRINCIPAL_AXES);
    for (int j = 0; j < fromCentres; j++) {
      spanning.setColumn(j, centres.getRow(j));
    }
    ThinSvd principal =
        ThinSvd.principalAxes(
            rows.getRowDimension(), PRINCIPAL_AXES, 0, times(rows), times(rows.transpose()));
    spanning.setSubMatrix(principal.leftVectors(PRINCIPAL_AXES), 0, fromCentres);
    return new SingularValueDecomposition(spanning).getU();
  }

  private static UnaryOperator<double[][]> times(RealMatrix left) {
    return right -> left.multiply(MatrixUtils.createRealMatrix(right)).getData();
  }

  /** Takes points to coordinates in which their covariance within clusters is the identity. */
  private static RealMatrix whitening(RealMatrix points, RealMatrix own) {
    var within = new SingularValueDecomposition(secondMoments(points.subtract(own)));
    double[] scales =
        Arrays.stream(within.getSingularValues()).map(v -> 1 / Math.sqrt(v + RIDGE)).toArray();
    return within.getV().multiply(MatrixUtils.createRealDiagonalMatrix(scales));
  }

  /** The direction of most variance that the axis so far, if any, does not explain. */
  private static RealVector nextPrincipalAxis(RealMatrix total, List<RealVector> axes) {
    RealMatrix remainder = MatrixUtils.createRealIdentityMatrix(total.getRowDimension());
    for (RealVector axis : axes) {
      RealVector covariances = total.operate(axis);
      double variance = covariances.dotProduct(axis);
      if (variance > 0) {
        remainder = remainder.subtract(axis.outerProduct(covariances.mapDivide(variance)));
      }
    }
    RealMatrix left = remainder.transpose().multiply(total).multiply(remainder);
    return remainder.operate(new SingularValueDecomposition(left).getV().getColumnVector(0));
  }

  private static RealMatrix secondMoments(RealMatrix points) {
    return points.transpose().multiply(points).scalarMultiply(1.0 / points.getRowDimension());
  }
}
