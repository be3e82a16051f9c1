package sparkxmeans.bridge;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import sparkxmeans.ClusteringModel;
import sparkxmeans.TwoStageClusteringModel;
import sparkxmeans.access.ModelAccess;
import sparkxmeans.store.Archive;

/**
 * A whole model as compressed JSON. A Spark Connect client cannot hand one model to another, so
 * Python's {@code alignedTo} passes the earlier one in this form, as a cell of a DataFrame.
 */
record ModelTransfer(
    boolean twoStage,
    boolean unitLength,
    String selection,
    Map<String, double[]> numbers,
    Map<String, List<String>> texts) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static byte[] write(ClusteringModel<?> model) throws IOException {
    Archive archive = ModelAccess.of(model).archive();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      JSON.writeValue(
          out,
          new ModelTransfer(
              model instanceof TwoStageClusteringModel,
              ModelAccess.of(model).usesUnitLength(),
              model.getOrDefault(model.selection()),
              archive.allNumbers(),
              archive.allTexts()));
    }
    return bytes.toByteArray();
  }

  static ClusteringModel<?> read(byte[] bytes, ClusteringModel<?> receiver) throws IOException {
    ModelTransfer transfer;
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      transfer = JSON.readValue(in, ModelTransfer.class);
    }
    Archive archive = new Archive();
    transfer.numbers.forEach(archive::put);
    transfer.texts.forEach(archive::putTexts);
    ClusteringModel<?> model = ModelAccess.of(receiver).restore(transfer.twoStage, archive);
    if (transfer.unitLength) {
      model.set(model.getParam("distanceMeasure"), "cosine");
    }
    model.set(model.selection(), transfer.selection);
    return model;
  }
}
