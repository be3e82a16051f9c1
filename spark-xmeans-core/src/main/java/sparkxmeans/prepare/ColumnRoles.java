package sparkxmeans.prepare;

import java.util.Map;

/**
 * What the user and the names say about the columns, beyond their values.
 *
 * @param weights of the columns whose weight is not 1
 * @param latitude this and {@code longitude} are the columns of a place, or both {@link #NO_COLUMN}
 */
public record ColumnRoles(Map<Integer, Double> weights, int latitude, int longitude) {
  public static final int NO_COLUMN = -1;

  public static final ColumnRoles NONE = new ColumnRoles(Map.of(), NO_COLUMN, NO_COLUMN);

  double weight(int column) {
    return weights.getOrDefault(column, 1.0);
  }

  boolean isPlace(int column) {
    return column == latitude || column == longitude;
  }
}
