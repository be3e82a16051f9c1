package sparkxmeans.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import sparkxmeans.XMeansModel;
import sparkxmeans.spark.ParamKinds;
import sparkxmeans.table.ColumnNames;

/** What a reader must know of a fit to understand its clusters, one line each. */
public final class Remarks {
  private Remarks() {}

  public static List<String> on(DescribedLevel level) {
    List<String> remarks = new ArrayList<>();
    if (level.model() instanceof XMeansModel model) {
      List<String> logarithmic = logarithmicColumns(model);
      if (!logarithmic.isEmpty() && !level.hidesFeatures()) {
        remarks.add(
            "Taken on a logarithmic scale (centres are in the input's units): "
                + ColumnNames.list(logarithmic));
      }
      int outliers = model.outlierCluster();
      if (outliers >= 0) {
        long rows = model.clusterSizes()[outliers];
        String kind =
            ParamKinds.columnOrNull(model, model.noiseCol()) == null
                ? "far outlier"
                : "scattered row";
        remarks.add(
            Numbers.format(
                "Cluster %d holds %,d %s%s.", outliers, rows, kind, rows == 1 ? "" : "s"));
      }
    }
    return remarks;
  }

  private static List<String> logarithmicColumns(XMeansModel model) {
    String[] treatments = model.featureTreatments();
    String[] names = model.featureNames();
    return IntStream.range(0, treatments.length)
        .filter(i -> treatments[i].endsWith("logarithm"))
        .mapToObj(i -> names.length > 0 ? names[i] : "feature " + i)
        .toList();
  }
}
