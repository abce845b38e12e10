package io.github.chisum.spark.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Run;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaskMemoryTest {
  @ParameterizedTest
  @CsvSource({",,1,1024m", "8,,8,4096m", ",6g,,6g", "2,3g,2,3g"})
  void executorsGetWhatTheUserHasNotChosen(
      String cores, String memory, String chosenCores, String chosenMemory) {
    SparkConf conf = new SparkConf(false);
    Optional.ofNullable(cores).ifPresent(value -> conf.set("spark.executor.cores", value));
    Optional.ofNullable(memory).ifPresent(value -> conf.set("spark.executor.memory", value));
    TaskMemory.chooseExecutors(conf);
    assertThat(conf.get("spark.executor.cores", null)).isEqualTo(chosenCores);
    assertThat(conf.get("spark.executor.memory")).isEqualTo(chosenMemory);
  }

  @Test
  void aTaskThatTakesTwoCoresGetsThem(@TempDir Path table) {
    SparkConf conf = new SparkConf(false).set("spark.task.cpus", "2");
    TaskMemory.chooseExecutors(conf);
    assertThat(conf.get("spark.executor.cores")).isEqualTo("2");
    assertThat(Run.ok("tabulate", "100", "--out", table, "--conf", "spark.task.cpus=512").err())
        .contains("on 1 core");
  }

  @Test
  void tasksThatTheHeapCannotHoldTogetherTakeTurns() throws Exception {
    AtomicInteger running = new AtomicInteger();
    Callable<Integer> task =
        () ->
            HeapReservation.holding(
                Runtime.getRuntime().maxMemory() / 2,
                () -> {
                  int together = running.incrementAndGet();
                  LockSupport.parkNanos(50_000_000);
                  running.decrementAndGet();
                  return together;
                });
    ExecutorService cores = Executors.newFixedThreadPool(8);
    for (java.util.concurrent.Future<Integer> result :
        cores.invokeAll(Collections.nCopies(8, task))) {
      assertThat(result.get()).isOne();
    }
    cores.shutdown();
  }
}
