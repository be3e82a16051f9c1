package sparkxmeans.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import sparkxmeans.XMeans;
import sparkxmeans.job.input.Spark;

class MainTest {
  @Test
  void hasAFlagForEveryParam() {
    String help = JobRun.succeeding("fit", "--help").out();

    assertThat(help).contains("--covariance-type=VALUE", "--initial-k=N", "--weight-col=NAME");
    assertThat(help).contains("--scaling=VALUE", "--[no-]power-transform ");
    assertThat(new XMeans().params())
        .filteredOn(param -> !(param instanceof BooleanParam) && !param.name().equals("inputCols"))
        .allSatisfy(
            param -> assertThat(help.replace("-", "")).containsIgnoringCase(param.name() + "="));
  }

  @Test
  void reportsAMistypedCommandInOneLine() {
    assertThat(JobRun.errorOf()).contains("subcommand", "xmeans --help");
    assertThat(JobRun.errorOf("fit")).contains("INPUT", "xmeans fit --help");
    assertThat(JobRun.errorOf("fit", "in.csv", "--colour")).contains("--colour");
    assertThat(JobRun.errorOf("fit", "in.csv", "--seed", "many")).contains("--seed", "many");
    assertThat(JobRun.errorOf("fit", "in.csv", "--initial-k", -1))
        .contains("--initial-k cannot be '-1'");
    assertThat(JobRun.errorOf("fit", "in.csv", "--columns", "a", "--exclude", "b"))
        .contains("not both");
  }

  @Test
  void aHostsSessionOutlivesTheJobAndItsFailure() throws IllegalAccessException {
    SparkSession host = Spark.session();
    // The job forgets the session that it started, and so finds it running as a host's.
    FieldUtils.writeStaticField(Spark.class, "session", null, true);

    assertThatIllegalStateException()
        .isThrownBy(() -> Main.main(new String[] {"fit", "absent.csv"}));

    assertThat(host.sparkContext().isStopped()).isFalse();
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThat(JobRun.errorOf("fit", "unknown:///rows.csv")).contains("no connector", "--packages");
  }
}
