package io.github.chisum.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.spark.Progress;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class TaskProgressTest {
  private double done;

  @Test
  void aRunningTaskAdvancesWithTimeAndNeverReachesItsEnd() {
    AtomicLong nanos = new AtomicLong();
    TaskProgress listener =
        new TaskProgress(
            new double[] {20},
            new Progress() {
              @Override
              public void start(String activity) {}

              @Override
              public void advance(double share) {
                done += share;
              }

              @Override
              public void stop() {}
            },
            nanos::get);
    listener.started(0);
    nanos.set(5_000_000_000L);
    listener.update();
    assertThat(done).isEqualTo(0.25);
    nanos.set(500_000_000_000L);
    listener.update();
    assertThat(done).isStrictlyBetween(0.9, 1.0);
  }
}
