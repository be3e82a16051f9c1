package sparkxmeans.report.view;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import sparkxmeans.linalg.Dense;

/**
 * Places discs in a frame so that neighbours lie near each other and none overlap.
 *
 * <p>The places come from t-SNE (van der Maaten and Hinton, 2008), which keeps neighbours together
 * even where all distances are alike, as they are in many dimensions.
 */
final class DiscLayout {
  /** As many as can surround a disc. */
  static final int NEIGHBOURS = 6;

  private static final int STEPS = 400;

  /**
   * In the first steps attraction is this much stronger, so that groups form before they spread.
   */
  private static final double EXAGGERATION = 4;

  private static final int EXAGGERATED_STEPS = 100;
  private static final double MOMENTUM = 0.8;

  /** The side of the square in which the places start, small against the kernel's width of 1. */
  private static final double START = 1e-2;

  /** Bounds the time that is spent on parting discs. */
  private static final int MAX_SWEEPS = 300;

  /** Discs are pushed this much further than to touch, so that the sweeps end. */
  private static final double OVERSHOOT = 1.02;

  private DiscLayout() {}

  /**
   * The middle of each disc, in a frame from (0, 0) to (width, 1).
   *
   * @param distances the squared distances between what the discs stand for
   */
  static double[][] of(double[][] distances, double[] radii, double width) {
    double[][] places = embed(affinities(distances));
    double[] lengths = {width, 1};
    for (int axis = 0; axis < 2; axis++) {
      stretch(places, axis, lengths[axis], radii);
    }
    boolean moved = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
      moved = part(places, radii);
      for (int i = 0; i < places.length; i++) {
        for (int axis = 0; axis < 2; axis++) {
          places[i][axis] = Math.max(radii[i], Math.min(lengths[axis] - radii[i], places[i][axis]));
        }
      }
    }
    return places;
  }

  /**
   * Symmetric, and summing to 1. A disc's affinity falls with the distance beyond its nearest
   * neighbour's, in units of the mean such excess among its neighbours.
   */
  private static double[][] affinities(double[][] distances) {
    int k = distances.length;
    double[][] affinities = new double[k][k];
    for (int i = 0; i < k; i++) {
      double[] own = distances[i].clone();
      own[i] = Double.POSITIVE_INFINITY;
      double[] nearest = Dense.select(own, Dense.indicesOfLeast(own, Math.min(NEIGHBOURS, k - 1)));
      double excess = StatUtils.mean(nearest) - nearest[0];
      double unit = excess > 0 ? excess : 1;
      double[] shares = Dense.softmax(Dense.times(-1 / unit, own));
      for (int j = 0; j < k; j++) {
        affinities[i][j] += shares[j] / (2 * k);
        affinities[j][i] += shares[j] / (2 * k);
      }
    }
    return affinities;
  }

  /** Gradient descent, at the rate k / exaggeration of Belkina and others (2019). */
  private static double[][] embed(double[][] affinities) {
    int k = affinities.length;
    Random random = new Random(0);
    double[][] places = new double[k][];
    Arrays.setAll(places, i -> random.doubles(2, 0, START).toArray());
    double[][] speeds = new double[k][2];
    double[][] kernel = new double[k][k];
    for (int step = 0; step < STEPS; step++) {
      double total = 0;
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          kernel[i][j] = i == j ? 0 : 1 / (1 + Dense.squaredDistance(places[i], places[j]));
          total += kernel[i][j];
        }
      }
      double attraction = step < EXAGGERATED_STEPS ? EXAGGERATION : 1;
      for (int i = 0; i < k; i++) {
        for (int j = 0; j < k; j++) {
          double pull = (attraction * affinities[i][j] - kernel[i][j] / total) * kernel[i][j];
          for (int axis = 0; axis < 2; axis++) {
            speeds[i][axis] += k / EXAGGERATION * pull * (places[j][axis] - places[i][axis]);
          }
        }
      }
      for (int i = 0; i < k; i++) {
        for (int axis = 0; axis < 2; axis++) {
          places[i][axis] += speeds[i][axis];
          speeds[i][axis] *= MOMENTUM;
        }
      }
    }
    return places;
  }

  private static void stretch(double[][] places, int axis, double length, double[] radii) {
    double[] along = Arrays.stream(places).mapToDouble(place -> place[axis]).toArray();
    double low = StatUtils.min(along);
    double span = StatUtils.max(along) - low;
    for (int i = 0; i < places.length; i++) {
      places[i][axis] =
          radii[i] + (span > 0 ? (along[i] - low) / span : 0.5) * (length - 2 * radii[i]);
    }
  }

  /** Returns whether any discs overlapped. */
  private static boolean part(double[][] places, double[] radii) {
    boolean moved = false;
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j < i; j++) {
        if (distance(places[i], places[j]) < radii[i] + radii[j]) {
          move(places[i], places[j], OVERSHOOT * (radii[i] + radii[j]));
          moved = true;
        }
      }
    }
    return moved;
  }

  /** Moves two places along their line to the target distance. */
  private static void move(double[] one, double[] other, double target) {
    double distance = distance(one, other);
    double shift = (target - distance) / 2;
    double across = distance > 0 ? (one[0] - other[0]) / distance : 1;
    double up = distance > 0 ? (one[1] - other[1]) / distance : 0;
    one[0] += shift * across;
    one[1] += shift * up;
    other[0] -= shift * across;
    other[1] -= shift * up;
  }

  private static double distance(double[] one, double[] other) {
    return Math.sqrt(Dense.squaredDistance(one, other));
  }
}
