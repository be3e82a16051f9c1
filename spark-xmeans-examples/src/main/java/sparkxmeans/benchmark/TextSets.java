package sparkxmeans.benchmark;

import java.nio.file.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.CountVectorizer;
import org.apache.spark.ml.feature.IDF;
import org.apache.spark.ml.feature.RegexTokenizer;
import org.apache.spark.ml.feature.StopWordsRemover;
import org.apache.spark.ml.functions;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import sparkxmeans.job.input.Spark;

/** Reads Parquet files with the columns "text", "embedding" and "label". */
final class TextSets {
  /** A word of one text alone links no two texts. */
  private static final int MIN_TEXTS_PER_WORD = 2;

  private TextSets() {}

  /** Takes a file, or a folder whose files each have classes of their own. */
  static LabelledRows embeddings(Path file) {
    Dataset<Row> texts =
        read(file).selectExpr("embedding", "concat(_metadata.file_name, label) AS label");
    return collect(texts, functions.array_to_vector(texts.col("embedding")));
  }

  /** Sparse TF-IDF of lower-case words, less English stop words. A row may be all zeros. */
  static LabelledRows tfIdf(Path file) {
    Dataset<Row> texts = read(file).select("text", "label");
    PipelineStage[] stages = {
      new RegexTokenizer().setPattern("\\W+").setInputCol("text").setOutputCol("tokens"),
      new StopWordsRemover().setLocale("en").setInputCol("tokens").setOutputCol("words"),
      new CountVectorizer()
          .setMinDF(MIN_TEXTS_PER_WORD)
          .setInputCol("words")
          .setOutputCol("counts"),
      new IDF().setInputCol("counts").setOutputCol("features")
    };
    Dataset<Row> weighted = new Pipeline().setStages(stages).fit(texts).transform(texts);
    return collect(weighted, weighted.col("features"));
  }

  /** One partition, so that the order of the vocabulary does not depend on the cores. */
  private static Dataset<Row> read(Path file) {
    return Spark.session().read().parquet(file.toString()).coalesce(1);
  }

  private static LabelledRows collect(Dataset<Row> texts, Column features) {
    LabelledRows rows = new LabelledRows();
    for (Row row : texts.select(texts.col("label").cast("string"), features).collectAsList()) {
      rows.add(rows.numberOf(row.getString(0)), row.<Vector>getAs(1));
    }
    return rows;
  }
}
