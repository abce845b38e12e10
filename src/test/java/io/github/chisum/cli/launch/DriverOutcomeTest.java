package io.github.chisum.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lines are as Spark's ClientEndpoint and LoggingPodStatusWatcherImpl write them. */
class DriverOutcomeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spark://a:1|State of driver driver-7 is FINISHED, exiting spark-submit JVM.|",
        "spark://a:1|State of driver driver-7 is KILLED, exiting spark-submit JVM.|state KILLED",
        "spark://a:1|State of driver-7 is RUNNING|has not said",
        "k8s://a|Application status for spark-7 (phase: Succeeded)|",
        "k8s://a|phase: Failed|state Failed. Its output is in the log of its pod",
        "k8s://a|Application status for spark-7 (phase: Running)|has not said"
      })
  void onlyADriverThatHasEndedWellIsNoFailure(String master, String line, String failure) {
    DriverOutcome outcome = new DriverOutcome(master);
    outcome.read(line);
    if (failure == null) {
      assertThat(outcome.failure()).isEmpty();
    } else {
      assertThat(outcome.failure().orElseThrow()).contains(failure);
    }
  }
}
