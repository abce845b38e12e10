package io.github.chisum.spark.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.PlantedFaults;
import io.github.chisum.Run;
import io.github.chisum.Version;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Forger;
import io.github.chisum.table.Layers;
import io.github.chisum.table.Layout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
  @TempDir Path folder;

  private Path table(String name, String arguments) {
    Path table = folder.resolve(name);
    Run.ok(
        Stream.concat(Stream.of("tabulate", "--out", table), Stream.of(arguments.split(" ")))
            .toArray());
    return table;
  }

  private static void assertHolds(Path table, long to) {
    Run.ok("status", table, to);
    Run.ok("verify", table);
    assertThat(Duck.query(table, "SELECT n, h FROM {fields} WHERE n <= " + to + " ORDER BY n"))
        .isEqualTo(
            Arrays.stream(Naive.fields(3, to))
                .mapToObj(n -> n + "," + Naive.classNumber(n))
                .toList());
  }

  @Test
  void overlapsAreComparedAndTheRestIsComputed() throws IOException {
    Path first = table("first", "3000 --base 10");
    Path second = table("second", "2000 4500 --method sieve --groups --base 10 --extremes");
    Path third = table("third", "4501 5000 --groups");
    List<String> before = Folders.stamps(folder);
    Path out = folder.resolve("z");
    assertThat(Run.ok("merge", first, second, third, "--out", out).out())
        .contains(
            2 * Naive.fields(2000, 3000).length + " common rows found equal",
            "3 ≤ N ≤ 5,000 passed both checksums",
            "groups for every field",
            "sums_10 for 3 ≤ N ≤ 4,500",
            "extremes for 2,000 ≤ N ≤ 4,500");
    assertHolds(out, 5000);
    assertThat(Folders.stamps(folder)).startsWith(before.toArray(String[]::new));
    String copied = Layout.rows(new Range(4501, 5000));
    assertThat(out.resolve(copied)).hasSameBinaryContentAs(third.resolve(copied));
    assertThat(Run.ok("merge", third, second, "--out", out).out())
        .contains("0 blocks copied", "0 new blocks");
  }

  @Test
  void theTablesOfEveryReleaseMerge() {
    Path out = folder.resolve("out");
    Path released = Path.of("src/test/resources");
    Run.ok(
        "merge",
        released.resolve("format-1"),
        released.resolve("format-1.1"),
        released.resolve("format-2"),
        "--out",
        out);
    assertHolds(out, 300);
    assertThat(Run.ok("status", out, "200", "--groups", "--base", "10", "--extremes").out())
        .contains(
            "written by a chisum before 1.3 and chisum " + Version.NUMBER + ".",
            "3 ≤ N ≤ 300 passed both checksums");
    assertThat(
            Run.sql(
                out,
                "SELECT invariants FROM groups WHERE n IN (260, 3299, 10000000007) ORDER BY n"))
        .containsExactly("\"[4,2]\"", "\"[9,3]\"", "\"[23872,4]\"");
    assertThat(
            Duck.query(
                out,
                "SELECT decode(value) FROM parquet_kv_metadata('"
                    + out
                    + "/stats/records/*.parquet') WHERE decode(key) = 'chisum.version'"))
        .containsExactly(Version.NUMBER);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2000", "1000 2500"})
  void aDifferenceStopsTheMerge(String range) throws IOException {
    Path right = table("right", "2000");
    Path wrong = table("wrong", range);
    new Forger(wrong, 1555, (rows, row) -> rows.h[row] += 256).writeRows().writeTally();
    Path out = folder.resolve("out");
    assertThat(Run.of("merge", right, wrong, "--out", out).exits(1).err())
        .contains("For D = -1555, fields.h is 4 in " + right + " and 260 in " + wrong);
    assertThat(out.resolve("fields")).doesNotExist();
  }

  @Test
  void aChangedFileIsNotCopiedAndAForgedOneFailsTheChecks() throws IOException {
    Path source = table("source", "2000");
    Forger forger = new Forger(source, 1555, (rows, row) -> rows.h[row] += 256).writeRows();
    assertThat(Run.of("merge", source, "--out", folder.resolve("out")).exits(1).err())
        .contains("its digest is not the one recorded", "verify " + source + " --repair");
    assertThat(Run.of("status", folder.resolve("out")).exits(3).err())
        .contains("fields are missing for 3 ≤ N ≤ 2,000");
    forger.writeTally();
    assertThat(Run.of("merge", source, "--out", folder.resolve("out")).exits(1).err())
        .contains("checksum");
  }

  @Test
  void tablesOfDifferentKindsAreRefusedBeforeAnythingIsWritten() throws IOException {
    Path whole = table("whole", "100");
    Path primes = table("primes", "200 300 --primes");
    List<String> before = Folders.stamps(folder);
    Run.of("merge", whole, primes, "--out", folder.resolve("out"))
        .isRefused("primes with --primes.");
    Run.of("merge", whole, "--out", primes).isRefused("Only tables of one kind");
    Run.of("merge", whole, "--out", Files.createSymbolicLink(folder.resolve("link"), whole))
        .isRefused("only reads its sources");
    Run.of("merge", whole, folder.resolve("none"), "--out", folder.resolve("out"))
        .isRefused("no chisum table");
    assertThat(Folders.stamps(folder)).isEqualTo(before);
  }

  @Test
  void aSourceThatHasLostFieldsUnderALayerIsMergedOnceItIsFinished() throws IOException {
    Path source = table("source", "300 --base 10");
    table("source", "600 --base 10");
    Block lost = new Block(new Range(301, 600), Method.DIRECT);
    Files.delete(source.resolve(Layout.rows(lost.range())));
    Files.delete(source.resolve(Layout.tally(Layers.FIELDS, lost)));
    Run.of("merge", source, "--out", folder.resolve("out")).isRefused("chisum tabulate 301 600");
    table("source", "301 600");
    Run.ok("merge", source, "--out", folder.resolve("out"));
    assertHolds(folder.resolve("out"), 600);
  }

  @Test
  void noCommandWritesIntoAnotherTable() throws IOException {
    Path other = Folders.copy(Path.of("src/test/resources/format-1"), folder.resolve("other"));
    Path inside =
        Files.createSymbolicLink(folder.resolve("link"), other.resolve("fields")).resolve("a/b");
    for (String command :
        List.of(
            "merge src/test/resources/format-1", "sql SELECT(1)", "tabulate 100", "theorems 20")) {
      Run.of(Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", inside)).toArray())
          .isRefused("lies within the table");
    }
    assertThat(other.resolve("fields/a")).doesNotExist();
  }

  @Test
  void familiesWithoutRowsGiveTheStatisticsOfOneRun() {
    String kind = " --primes --no-twelfths --no-rows --groups";
    Path out = folder.resolve("out");
    Run run =
        Run.ok(
            "merge",
            table("low", "3000" + kind),
            table("high", "2500 4000" + kind),
            table("top", "4001 6000" + kind),
            "--out",
            out);
    assertThat(run.err()).contains("cut differently in 2,500 ≤ N ≤ 3,000");
    Run.ok("status", out, "6000");
    String query = "SELECT * FROM class_numbers; SELECT * FROM ranks";
    assertThat(Run.sql(out, query)).isEqualTo(Run.sql(table("whole", "6000" + kind), query));
  }

  /** Stops a merge before one change to its target after another, as a kill might. */
  @Test
  @Tag("slow")
  void aMergeThatStoppedIsFinishedByTheSameCommand() throws IOException {
    Path first = table("first", "600 --groups");
    Path second = table("second", "500 900 --base 5");
    Object[] command = {
      "merge", first, second, "--master", "local[1]", "--out", folder.resolve("all")
    };
    try (PlantedFaults faults =
        new PlantedFaults(
            new PlantedFaults.Site(
                "table.Workspace",
                "requireAlive",
                call -> {
                  throw new UncheckedIOException(new IOException("stopped"));
                }))) {
      long changes = faults.countCalls(() -> Run.ok(command));
      for (long stop = 3; stop < changes; stop += stop < 18 ? 2 : 9) {
        Path out = folder.resolve("stopped-" + stop);
        command[command.length - 1] = out;
        faults.plant(stop, null);
        Run.of(command).exits(3);
        faults.plant(-1, null);
        assertThat(Run.of("status", out, "900", "--base", "5").code()).isEqualTo(3);
        Run.ok(command);
        assertHolds(out, 900);
      }
    }
  }
}
