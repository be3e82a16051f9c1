package sparkxmeans.spark;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.Platform;
import sparkxmeans.data.Point;

/** Reads the first field of Spark's internal rows: a Vector, or an array of doubles or floats. */
final class FeatureReader {
  /** The fields of VectorUDT's struct. */
  private static final int TYPE = 0;

  private static final int SIZE = 1;
  private static final int INDICES = 2;
  private static final int VALUES = 3;
  private static final int FIELDS = 4;
  private static final byte SPARSE = 0;

  private final boolean vectors;
  private final boolean floats;
  private final Point view = new Point();
  private double[] values = {};

  FeatureReader(DataType features) {
    this.vectors = !(features instanceof ArrayType);
    this.floats = holdsFloats(features);
  }

  static boolean holdsFloats(DataType features) {
    return features instanceof ArrayType array && array.elementType().equals(DataTypes.FloatType);
  }

  /** The array that was last read, as it came, even if its point has been scaled since. */
  Point unscaled() {
    return view.view(view.numFeatures(), null, values, 0, view.numFeatures());
  }

  /** The point is valid until the next call. A null element is given as NaN. */
  Point read(InternalRow row) {
    if (!vectors) {
      ArrayData array = row.getArray(0);
      int length = copy(array);
      for (int i = 0; i < length && !floats; i++) {
        if (array.isNullAt(i)) {
          values[i] = Double.NaN;
        }
      }
      return view.view(length, null, values, 0, length);
    }
    InternalRow vector = row.getStruct(0, FIELDS);
    int stored = copy(vector.getArray(VALUES));
    return vector.getByte(TYPE) == SPARSE
        ? view.view(vector.getInt(SIZE), vector.getArray(INDICES).toIntArray(), values, 0, stored)
        : view.view(stored, null, values, 0, stored);
  }

  private int copy(ArrayData array) {
    int length = array.numElements();
    if (values.length < length) {
      values = new double[length];
    }
    if (floats) {
      for (int i = 0; i < length; i++) {
        values[i] = array.isNullAt(i) ? Double.NaN : array.getFloat(i);
      }
    } else if (array instanceof UnsafeArrayData packed) {
      Platform.copyMemory(
          packed.getBaseObject(),
          packed.getBaseOffset() + UnsafeArrayData.calculateHeaderPortionInBytes(length),
          values,
          Platform.DOUBLE_ARRAY_OFFSET,
          (long) Double.BYTES * length);
    } else {
      for (int i = 0; i < length; i++) {
        values[i] = array.getDouble(i);
      }
    }
    return length;
  }
}
