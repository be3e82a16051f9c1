package sparkxmeans.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import sparkxmeans.testing.Labelled;

class AffinityTest {
  @Property(seed = "41")
  void forTwoClustersItIsBhattacharyyasCoefficient(@ForAll long seed) {
    double[][] first = cluster(seed, 20);
    double[][] second = cluster(seed + 1, 35);
    RealMatrix v1 =
        new org.apache.commons.math3.stat.correlation.Covariance(first).getCovarianceMatrix();
    RealMatrix v2 =
        new org.apache.commons.math3.stat.correlation.Covariance(second).getCovarianceMatrix();
    RealMatrix both = v1.add(v2).scalarMultiply(0.5);
    RealVector gap = mean(first).subtract(mean(second));
    double distance =
        gap.dotProduct(MatrixUtils.inverse(both).operate(gap)) / 8
            + Math.log(determinant(both) / Math.sqrt(determinant(v1) * determinant(v2))) / 2;

    assertThat(logAffinity(row -> row, List.of(first, second))).isCloseTo(-distance, within(1e-7));
  }

  /** The clusters of one and two rows are singular. */
  @Property(seed = "42")
  void noAffineMapChangesIt(@ForAll long seed) {
    List<double[][]> clusters =
        List.of(
            cluster(seed, 20), cluster(seed + 1, 30), cluster(seed + 2, 2), cluster(seed + 3, 1));
    RealMatrix map = mixing(~seed);
    double plain = logAffinity(row -> row, clusters);

    assertThat(
            logAffinity(
                row ->
                    new ArrayRealVector(map.operate(row))
                        .ebeMultiply(new ArrayRealVector(new double[] {1e-2, 1, 1e6}))
                        .mapAdd(100)
                        .toArray(),
                clusters))
        .isFinite()
        .isCloseTo(plain, within(1e-6));
  }

  @Example
  void constantAndCopiedColumnsAddNothingAndOneClusterScoresZero() {
    List<double[][]> clusters = List.of(cluster(1, 20), cluster(2, 30), cluster(3, 25));

    assertThat(logAffinity(row -> new double[] {row[0], row[1], row[2], 5, row[0]}, clusters))
        .isCloseTo(logAffinity(row -> row, clusters), within(1e-7));
    assertThat(logAffinity(row -> row, clusters.subList(0, 1))).isZero();
  }

  private static double logAffinity(UnaryOperator<double[]> change, List<double[][]> clusters) {
    return Affinity.logOf(
        clusters.stream()
            .map(rows -> MomentsTest.of(true, Stream.of(rows).map(change).toArray(double[][]::new)))
            .toList(),
        1);
  }

  private static double[][] cluster(long seed, int size) {
    return Labelled.blobs(seed, size, new Random(seed).doubles(3, -3, 3).toArray())
        .map(mixing(seed)::operate)
        .rows;
  }

  /** Diagonally dominant, so invertible. */
  private static RealMatrix mixing(long seed) {
    return MatrixUtils.createRealMatrix(Labelled.randomCentres(seed, 3, 3))
        .scalarMultiply(0.03)
        .add(MatrixUtils.createRealIdentityMatrix(3));
  }

  private static RealVector mean(double[][] rows) {
    return Arrays.stream(rows)
        .<RealVector>map(ArrayRealVector::new)
        .reduce(RealVector::add)
        .orElseThrow()
        .mapDivide(rows.length);
  }

  private static double determinant(RealMatrix matrix) {
    return new LUDecomposition(matrix).getDeterminant();
  }
}
