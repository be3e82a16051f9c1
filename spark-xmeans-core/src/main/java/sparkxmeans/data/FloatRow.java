package sparkxmeans.data;

/** A row with what a product in single precision needs of it. */
final class FloatRow {
  final Point exact;
  final float[] values;
  final double length;

  /** Takes a dense row. */
  FloatRow(Point row) {
    this.exact = row;
    this.values = new float[row.numFeatures];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) row.values[row.from + i];
    }
    this.length = Math.sqrt(row.squaredLength());
  }
}
