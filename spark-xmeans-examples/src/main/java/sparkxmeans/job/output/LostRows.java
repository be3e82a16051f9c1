package sparkxmeans.job.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import sparkxmeans.ClusteringModel;
import sparkxmeans.job.input.Features;
import sparkxmeans.report.Numbers;
import sparkxmeans.table.Gaps;

/**
 * What became of the rows with gaps.
 *
 * @param warning empty unless so many were left out that the result may mislead
 */
public record LostRows(List<String> notices, String warning) {
  /** The usual rule of thumb: below this share, leaving out incomplete rows biases little. */
  private static final double HARMLESS_SHARE = 0.05;

  /** Takes a pass over the table if there can have been any gap. */
  public static LostRows of(
      ClusteringModel<?> model, Features features, long labelled, boolean weighted) {
    long rows = features.table().rowCount();
    boolean imputes = model.getHandleInvalid().equals("impute");
    if (labelled == rows && !imputes) {
      return new LostRows(List.of(), "");
    }
    Gaps gaps = features.gaps();
    List<String> notices = new ArrayList<>(gaps.unknownLevels());
    if (imputes && gaps.any()) {
      notices.add(
          "Rows with gaps are placed by the values that they have. Gaps: "
              + gaps.columnsAtFault()
              + ".");
    }
    if (labelled == rows) {
      return new LostRows(notices, "");
    }
    String leftOut =
        "Left out %s of %s rows for %s%s."
            .formatted(
                Numbers.count(rows - labelled),
                Numbers.count(rows),
                imputes ? "having no value at all" : "a missing or infinite value",
                weighted ? " or a weight of zero" : "");
    boolean curable = !imputes && !gaps.columnsAtFault().isEmpty();
    if (curable) {
      leftOut +=
          " Gaps: %s. To place such rows by the values that they have, add --handle-invalid impute."
              .formatted(gaps.columnsAtFault());
    }
    if ((curable || !weighted) && (double) (rows - labelled) > HARMLESS_SHARE * (double) rows) {
      return new LostRows(notices, leftOut);
    }
    notices.add(leftOut);
    return new LostRows(notices, "");
  }

  public void print(PrintWriter out, PrintWriter err) {
    notices.forEach(out::println);
    if (!warning.isEmpty()) {
      err.println("warning: " + warning);
    }
  }

  List<String> all() {
    List<String> all = new ArrayList<>(notices);
    if (!warning.isEmpty()) {
      all.add(warning);
    }
    return all;
  }
}
