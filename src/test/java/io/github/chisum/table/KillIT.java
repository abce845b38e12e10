package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class KillIT {
  @TempDir Path folder;

  private int blocks() {
    String[] names = folder.resolve("table/fields").toFile().list();
    return names == null ? 0 : names.length;
  }

  @Test
  void aRunKilledAndThenInterruptedEndsWithTheSameTable() throws Exception {
    Path table = folder.resolve("table");
    for (String signal : List.of("-KILL", "-TERM")) {
      int before = blocks();
      try (Child run =
          new Child(
              folder,
              Child.LAUNCHER,
              "tabulate",
              "2^20",
              "5e7",
              "--out",
              table,
              "--master",
              "local[1]")) {
        run.await(() -> blocks() > before);
        Run.of("tabulate", "100", "--out", table).isRefused("Another run is writing");
        new Child(folder, "sh", "-c", "kill " + signal + " " + run.process.pid()).finish().exits(0);
        assertThat(run.finish().code()).isGreaterThan(128);
      }
      Run.of("sql", table, "SELECT count(*) FROM fields").isRefused("To finish the table, run");
    }
    List<String> kept = Folders.stamps(table.resolve("fields"));
    Run.ok("tabulate", "2^20", "5e7", "--out", table);
    assertThat(Folders.stamps(table.resolve("fields"))).containsAll(kept);
    Run.ok("tabulate", "2^20", "5e7", "--out", folder.resolve("calm"));
    assertThat(Duck.fingerprint(table)).isEqualTo(Duck.fingerprint(folder.resolve("calm")));
  }

  @Test
  void aKilledMergeWithoutRowsKeepsTheChecksumsOfItsSource() throws Exception {
    Path source = folder.resolve("source");
    Path table = folder.resolve("table");
    Run.ok("tabulate", "1e6", "--method", "sieve", "--no-rows", "--out", source);
    try (Child run =
        new Child(
            folder, Child.LAUNCHER, "merge", source, "--out", table, "--master", "local[1]")) {
      run.await(
          () ->
              table.resolve("_chisum/tallies").toFile().exists()
                  && !Folders.files(table.resolve("_chisum/tallies")).isEmpty());
      run.process.descendants().forEach(ProcessHandle::destroyForcibly);
      run.finish().exits(137);
    }
    Run.of("status", table).exits(3);
    assertThat(Run.ok("merge", source, "--out", table).out())
        .contains("3 ≤ N ≤ 1,000,000 passed both checksums");
    Run.ok("verify", table);
  }

  /** Nobody reads the pipe, and it is full before the command starts. */
  @Test
  void aSignalEndsACommandWhoseStandardErrorIsFull() throws Exception {
    try (Child run =
        new Child(
            folder,
            "bash",
            "-c",
            "mkfifo pipe; exec 4<>pipe; timeout 1 cat /dev/zero >pipe; exec \"$0\" tabulate 1e9"
                + " --out table 2>pipe",
            Child.LAUNCHER)) {
      run.await(() -> Files.exists(folder.resolve("table/_chisum/format")));
      List<ProcessHandle> own = run.process.descendants().toList();
      run.process.destroy();
      assertThat(run.process.waitFor(2, TimeUnit.MINUTES)).isTrue();
      assertThat(run.process.exitValue()).isEqualTo(143);
      assertThat(own).isNotEmpty().noneMatch(process -> process.info().command().isPresent());
    }
  }

  private Child inItsOwnGroup(String... more) throws Exception {
    Child run =
        new Child(
            folder,
            Stream.concat(
                    Stream.of(
                        "setsid", Child.LAUNCHER, "tabulate", "2^20", "2e7", "--out", "table"),
                    Stream.of(more))
                .toArray());
    run.await(() -> blocks() > 0);
    return run;
  }

  private void signalGroup(Child run, String signal) throws Exception {
    new Child(folder, "bash", "-c", "kill -" + signal + " -- -" + run.process.pid())
        .finish()
        .exits(0);
  }

  /** With these settings Spark would give its executor up after 4 seconds, and not 120. */
  @Test
  void aPauseCostsOnlyItsOwnTime() throws Exception {
    try (Child run =
        inItsOwnGroup(
            "--conf",
            "spark.network.timeout=4s",
            "--conf",
            "spark.network.timeoutInterval=1s",
            "--conf",
            "spark.executor.heartbeatInterval=1s",
            "--verbose")) {
      signalGroup(run, "STOP");
      Thread.sleep(8000);
      signalGroup(run, "CONT");
      assertThat(run.finish().exits(0).err()).doesNotContain("no recent heartbeats");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--master", "--deploy-mode"})
  void aSchedulersSignalToTheGroupLeavesTheClosingMessage(String option) throws Exception {
    try (Child run = inItsOwnGroup(option, option.equals("--master") ? "local[1]" : "client")) {
      signalGroup(run, "TERM");
      assertThat(run.finish().exits(143).err())
          .containsOnlyOnce("chisum: Stopped. Finished blocks are kept");
    }
  }
}
