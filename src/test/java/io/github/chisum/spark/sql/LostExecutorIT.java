package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Child;
import io.github.chisum.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A query whose executors die while its result is being printed. */
@Tag("slow")
class LostExecutorIT {
  private static final String PAUSED =
      "set -o pipefail; \"$@\" | { for ((i = 0; i < 70000; i++)); do read -r row; echo \"$row\";"
          + " done; touch paused; until [[ -e go ]]; do sleep 0.1; done; cat; }";

  @TempDir Path folder;

  @Test
  void everyRowIsPrintedOnceOrTheCommandFails() throws Exception {
    Run.ok("tabulate", "1e6", "--method", "sieve", "--out", folder.resolve("table"));
    // The column of times differs when the rows are computed again, whatever their order is.
    String query =
        "SELECT *, reflect('java.lang.System', 'nanoTime') FROM (SELECT * FROM fields DISTRIBUTE BY"
            + " h)";
    try (Child job =
        new Child(
            folder,
            "bash",
            "-c",
            PAUSED,
            "bash",
            Child.LAUNCHER,
            "sql",
            "table",
            query,
            "--format",
            "csv",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "--conf",
            "spark.ui.enabled=false")) {
      job.await(() -> Files.exists(folder.resolve("paused")));
      List<ProcessHandle> executors =
          job.process.descendants().filter(LostExecutorIT::isExecutor).toList();
      assertThat(executors).hasSize(2);
      executors.forEach(ProcessHandle::destroyForcibly);
      Files.createFile(folder.resolve("go"));
      Run run = job.finish().exits(3);
      assertThat(run.err()).contains("an executor was lost");
      List<String> printed =
          run.out().lines().map(row -> row.substring(0, row.indexOf(','))).toList();
      assertThat(Set.copyOf(printed)).hasSize(printed.size());
    }
  }

  private static boolean isExecutor(ProcessHandle process) {
    try {
      return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"))
          .contains("ExecutorBackend");
    } catch (IOException ended) {
      return false;
    }
  }
}
