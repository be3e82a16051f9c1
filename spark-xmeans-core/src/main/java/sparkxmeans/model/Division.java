package sparkxmeans.model;

import java.io.Serializable;
import java.util.Arrays;
import sparkxmeans.data.Block;
import sparkxmeans.data.Centres;
import sparkxmeans.data.Point;
import sparkxmeans.linalg.Dense;
import sparkxmeans.store.Archive;

/**
 * The division of space by the nearest of a few centres. It is held as the planes between the first
 * centre and each other one, so a 2-division costs one dot product for each row.
 */
public final class Division implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With fewer parts, ranking the products of a matrix costs more than it saves. */
  private static final int MIN_RANKED_PARTS = 32;

  private final double[][] normals;
  private final double[] offsets;

  /** Built on first use. Threads may race to set it, with equal results. */
  private transient volatile Centres planes;

  private Division(double[][] normals, double[] offsets) {
    this.normals = normals;
    this.offsets = offsets;
  }

  public static Division between(double[]... centres) {
    double[][] normals = new double[centres.length - 1][];
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < normals.length; j++) {
      normals[j] = Dense.minus(centres[j + 1], centres[0]);
      for (double value : normals[j]) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    double[] offsets = new double[normals.length];
    for (int j = 0; j < normals.length; j++) {
      // Normals near length 1 keep the products in range for very large and very small values.
      normals[j] = Dense.times(1 / largest, normals[j]);
      offsets[j] = (Dense.dot(normals[j], centres[0]) + Dense.dot(normals[j], centres[j + 1])) / 2;
    }
    return new Division(normals, offsets);
  }

  public int parts() {
    return normals.length + 1;
  }

  /** The index of the centre nearest to the row. */
  public int side(Point row) {
    int nearest = 0;
    double lead = 0;
    for (int part = 1; part < parts(); part++) {
      double beyondPlane = beyond(row, part);
      if (beyondPlane > lead) {
        lead = beyondPlane;
        nearest = part;
      }
    }
    return nearest;
  }

  /** The {@link #side} of each row, by one matrix product where the parts are many. */
  public int[] sides(Block block) {
    Point[] rows = new Point[block.size()];
    Arrays.setAll(rows, i -> block.row(i, new Point()));
    if (parts() < MIN_RANKED_PARTS || block.isSparse()) {
      return Arrays.stream(rows).mapToInt(this::side).toArray();
    }
    int[][] ranked = planes().nearest(rows, 2);
    double largestOffset = Dense.largestMagnitude(offsets);
    int[] sides = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      // The ranking sums in another order. No value of a normal is above 1, which bounds the
      // difference.
      int width = rows[i].numFeatures();
      double doubt =
          8.0
              * width
              * Math.ulp(Math.sqrt(width * rows[i].squaredLength()) + largestOffset + width);
      boolean clear = beyond(rows[i], ranked[i][0]) - beyond(rows[i], ranked[i][1]) > doubt;
      sides[i] = clear ? ranked[i][0] : side(rows[i]);
    }
    return sides;
  }

  private double beyond(Point row, int part) {
    return part == 0 ? 0 : row.dot(normals[part - 1]) - offsets[part - 1];
  }

  /** Centres whose costs are -2 times {@link #beyond}. */
  private Centres planes() {
    Centres known = planes;
    if (known == null) {
      Point[] points = new Point[parts()];
      Arrays.setAll(points, j -> Point.of(j == 0 ? new double[normals[0].length] : normals[j - 1]));
      double[] penalties = new double[parts()];
      Arrays.setAll(penalties, j -> j == 0 ? 0 : 2 * offsets[j - 1] - points[j].squaredLength());
      known = Centres.of(points, penalties);
      planes = known;
    }
    return known;
  }

  void save(Archive archive) {
    archive.put("offsets", offsets);
    for (int j = 0; j < normals.length; j++) {
      archive.put("normal/" + j, normals[j]);
    }
  }

  static Division load(Archive archive) {
    double[] offsets = archive.numbers("offsets");
    double[][] normals = new double[offsets.length][];
    Arrays.setAll(normals, j -> archive.numbers("normal/" + j));
    return new Division(normals, offsets);
  }
}
