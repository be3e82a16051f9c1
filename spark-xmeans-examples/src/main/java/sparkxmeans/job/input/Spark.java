package sparkxmeans.job.input;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.sql.SparkSession;

/**
 * The job's Spark session: a host's running one, the one that spark-submit has configured, or else
 * an embedded one.
 */
public final class Spark {
  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.master",
          "local[*]",
          "spark.driver.host",
          "127.0.0.1",
          "spark.driver.bindAddress",
          "127.0.0.1",
          "spark.ui.enabled",
          "false",
          // The job's queries have no joins to replan, and one JVM needs no class isolation.
          "spark.sql.adaptive.enabled",
          "false",
          "spark.sql.artifact.isolation.enabled",
          "false",
          // The cache holds numbers as text, on which compression costs time and saves little.
          "spark.sql.inMemoryColumnarStorage.compressed",
          "false",
          "spark.rdd.compress",
          "false");

  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** What the job's settings replaced in the session. */
  private static final Map<String, String> replaced = new HashMap<>();

  private static SparkSession session;
  private static Consumer<SparkContext> onStart = unused -> {};
  private static boolean isBorrowed;
  private static Configuration ownHadoop;

  private Spark() {}

  /** Starts Spark on first use, so that help and mistyped flags do not wait for it. */
  public static synchronized SparkSession session() {
    if (session == null) {
      SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "xmeans");
      isBorrowed = SparkContext$.MODULE$.getActive().isDefined();
      if (!conf.contains("spark.master") && !isBorrowed) {
        EMBEDDED.forEach(conf::setIfMissing);
        // Asking for a table would otherwise leave an empty warehouse in the working folder.
        conf.setIfMissing(
            "spark.sql.warehouse.dir", System.getProperty("java.io.tmpdir") + "/xmeans-warehouse");
        // When the user interrupts a job, Spark's threads print stack traces as they are stopped.
        Runtime.getRuntime()
            .addShutdownHook(
                new Thread(
                    () ->
                        System.setErr(
                            new PrintStream(
                                OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))));
      }
      // A host's session keeps its own settings.
      session =
          isBorrowed
              ? SparkSession.builder().getOrCreate()
              : SparkSession.builder().config(conf).getOrCreate();
      onStart.accept(session.sparkContext());
    }
    return session;
  }

  /**
   * Runs the action now if the job has its session, and otherwise once it does. Replaces any other.
   */
  public static synchronized void whenStarted(Consumer<SparkContext> action) {
    onStart = action;
    if (session != null) {
      action.accept(session.sparkContext());
    }
  }

  /** Changes one of Spark's SQL settings. A host's session gets its own back. */
  static synchronized void setUntilRelease(String key, String value) {
    replaced.putIfAbsent(key, session().conf().get(key));
    session.conf().set(key, value);
  }

  static synchronized void restoreSettings() {
    replaced.forEach((key, value) -> session.conf().set(key, value));
    replaced.clear();
  }

  /** Starts no embedded Spark, which a small file does not need. */
  public static synchronized Configuration hadoop() {
    boolean submitted = System.getProperty("spark.master") != null;
    if (session != null || submitted || SparkContext$.MODULE$.getActive().isDefined()) {
      return session().sparkContext().hadoopConfiguration();
    }
    if (ownHadoop == null) {
      ownHadoop = new Configuration();
      System.getProperties().stringPropertyNames().stream()
          .filter(name -> name.startsWith(HADOOP_PREFIX))
          .forEach(
              name ->
                  ownHadoop.set(name.substring(HADOOP_PREFIX.length()), System.getProperty(name)));
    }
    return ownHadoop;
  }

  /**
   * Stops Spark if the job started it. Returns whether a host did instead, and goes on using it.
   */
  public static synchronized boolean release() {
    restoreSettings();
    if (session != null && !isBorrowed) {
      session.stop();
    }
    session = null;
    return SparkContext$.MODULE$.getActive().isDefined();
  }
}
