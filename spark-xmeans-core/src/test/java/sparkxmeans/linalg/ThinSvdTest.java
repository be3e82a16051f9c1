package sparkxmeans.linalg;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class ThinSvdTest {
  @Test
  void findsTheAxesThatAnExactDecompositionFinds() {
    Random random = new Random(1);
    double[][] values = new double[200][50];
    for (double[] row : values) {
      Arrays.setAll(row, i -> random.nextGaussian() * (i < 3 ? 40 - 10 * i : 1));
    }
    RealMatrix rows = MatrixUtils.createRealMatrix(values);
    ThinSvd found =
        ThinSvd.principalAxes(
            values.length,
            8,
            1,
            right -> rows.multiply(MatrixUtils.createRealMatrix(right)).getData(),
            right -> rows.transpose().multiply(MatrixUtils.createRealMatrix(right)).getData());

    var exact = new SingularValueDecomposition(rows);
    RealMatrix axes = MatrixUtils.createRealMatrix(found.leftVectors(3));
    for (int j = 0; j < 3; j++) {
      assertEquals(1, Math.sqrt(found.squares()[j]) / exact.getSingularValues()[j], 1e-6);
      assertEquals(1, Math.abs(Dense.dot(axes.getColumn(j), exact.getV().getColumn(j))), 1e-6);
    }
  }

  @Test
  void dependentColumnsGiveAZeroVectorAndNullRowsStayNull() {
    ThinSvd svd = new ThinSvd(new double[][] {{3, 6}, null, {4, 8}}, 2);

    assertArrayEquals(new double[] {125}, svd.squares(), 1e-12);
    double[][] left = svd.leftVectors(2);
    double sign = Math.signum(left[0][0]);
    assertArrayEquals(new double[] {sign * 0.6, 0}, left[0], 1e-12);
    assertNull(left[1]);
    assertArrayEquals(new double[] {sign * 0.8, 0}, left[2], 1e-12);
  }

  /** {@code LayeringTest} keeps Breeze out of the other packages. */
  @Test
  void noFactorisationLoadsBreeze() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("breeze..")
        .check(new ClassFileImporter().importPackagesOf(ThinSvd.class));
  }
}
