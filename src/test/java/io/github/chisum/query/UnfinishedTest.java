package io.github.chisum.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Table;
import io.github.chisum.table.Tables;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query gets its answer just if all that it reaches is ready. */
class UnfinishedTest {
  private static final String COUNT = "SELECT count(*) FROM ";

  @TempDir Path folder;

  private Path copy(String name) throws IOException {
    return Folders.copy(Path.of("src/test/resources", name), folder.resolve("table"));
  }

  private static void assertCounts(Path table, String rows, long from, long to) {
    assertThat(Run.sql(table, COUNT + rows)).containsExactly("" + Naive.fields(from, to).length);
  }

  /** Runs the commands that a refusal names. */
  private static void finish(Run refused) {
    for (String command :
        refused.err().strip().replaceFirst("(?s).*To finish the table, run ", "").split(" && ")) {
      Run.ok(Stream.of(command.split(" ")).skip(1).toArray());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fields/n-0+201-.*", ".*(fields|/tallies)/n-0+201-.*", ".*n-0+201-.*"})
  void aLostBlockStopsOnlyWhatReachesIt(String lost) throws IOException {
    Path table = copy("format-2-by-1.4");
    for (Path file : Folders.files(table)) {
      if (table.relativize(file).toString().matches(lost)) {
        Files.delete(file);
      }
    }
    assertCounts(table, "fields WHERE n <= 202", 3, 200);
    assertCounts(table, "extremes", 3, 200);
    for (String rows : List.of("fields", "twelfths WHERE d < -100", "orders", "class_numbers")) {
      Run.of("sql", table, COUNT + rows)
          .isRefused("are ready for 3 ≤ N ≤ 200. To finish the table, run chisum tabulate 201 400");
    }
    Run merge = Run.of("merge", table, "--out", folder.resolve("merged"));
    merge.isRefused("is not finished, so nothing was merged");
    assertThat(folder.resolve("merged")).doesNotExist();
    finish(merge);
    assertCounts(table, "groups", 3, 400);
  }

  /** The run has published its last block, and has lost the one before it. */
  @Test
  void aStoppedExtensionLeavesTheOldRangeReady() throws IOException {
    Path table = copy("format-2-by-1.4");
    Table opened = Table.open(table.toString(), new Configuration());
    Block last = new Block(new Range(601, 800), Method.DIRECT);
    try (Lease lease = new Lease(opened)) {
      lease.ask(List.of(new Block(new Range(401, 600), Method.DIRECT), last));
      Run.of("sql", table, COUNT + "fields").isRefused("reaches 401 ≤ N ≤ 800");
      Tables.compute(lease.workspace(), last);
      assertCounts(table, "groups WHERE n < 400", 3, 399);
    }
    Run.of("sql", table, COUNT + "fields WHERE n > 700").isRefused("are not checked yet");
    Run.ok("report", table);
    Run refused = Run.of("sql", table, COUNT + "ranks");
    refused.isRefused("behind the rows");
    finish(refused);
    assertCounts(table, "groups", 3, 800);
  }

  @Test
  void anOpenEndIsTheEndOfAWindow() {
    Path table = folder.resolve("window");
    Run.ok("tabulate", "1000", "2000", "--out", table);
    assertCounts(table, "fields WHERE n < 1500", 1000, 1499);
    assertCounts(table, "fields WHERE n > 4 AND d <> -163", 1000, 2000);
    assertCounts(table, "fields WHERE d < -1500", 1501, 2000);
    for (String rows :
        List.of(
            "fields WHERE n BETWEEN 3 AND 1500",
            "fields WHERE n < 500",
            "fields WHERE n > 500",
            "orders WHERE n < 1500")) {
      Run.of("sql", table, COUNT + rows).isRefused("1,000 ≤ N ≤ 2,000");
    }
  }

  @Test
  void eachBaseOfTheSumsHasItsOwnRange() throws IOException {
    Path table = copy("format-2-by-1.4");
    Run.ok("tabulate", "400", "--base", "10", "--out", table);
    assertCounts(table, "sums WHERE base = 10 AND k = 0 AND d >= -400", 3, 400);
    Run.of("sql", table, COUNT + "sums WHERE d >= -400").isRefused("3 ≤ N ≤ 200");
  }
}
