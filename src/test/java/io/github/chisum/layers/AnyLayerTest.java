package io.github.chisum.layers;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.tabulate.RunPlan;
import io.github.chisum.spark.tabulate.Tabulation;
import io.github.chisum.table.Layer;
import io.github.chisum.table.Table;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the shared code gives a layer of which it knows nothing. */
class AnyLayerTest {
  private static final Layer THREE = new RemainderLayer(3);
  private static final Layer FIVE = new RemainderLayer(5);
  private static final String FILE = "remainders_3/n-00000000000200-00000000000299.parquet";
  private static final String TALLY =
      "_chisum/remainders_3-tallies/n-00000000000200-00000000000299-direct.tally";

  @TempDir static Path sound;
  @TempDir Path table;

  @BeforeAll
  static void tabulate() throws IOException {
    Run.ok("tabulate", "250", "--out", sound);
    add(sound, new Range(100, 399), THREE, FIVE);
  }

  private static RunPlan add(Path folder, Range range, Layer... layers) throws IOException {
    try (Cluster cluster = new Cluster(Map.of())) {
      Table opened = Table.open(folder.toString(), cluster.hadoop());
      try (Lease lease = new Lease(opened)) {
        RunPlan run =
            RunPlan.of(
                cluster,
                opened,
                RunPlan.missingFields(opened, List.of(range), Method.AUTO),
                Stream.of(layers)
                    .collect(Collectors.toMap(layer -> layer, layer -> List.of(range))));
        Tabulation.run(cluster, opened, lease, run, Progress.NONE);
        return run;
      }
    }
  }

  @Test
  void itHasAViewAndStatisticsAndStatus() {
    long[] fields = Naive.fields(100, 399);
    assertThat(Run.sql(sound, "SELECT d, remainder FROM remainders WHERE modulus = 5 ORDER BY n"))
        .isEqualTo(
            Arrays.stream(fields).mapToObj(n -> -n + "," + Naive.classNumber(n) % 5).toList());
    assertThat(Duck.query(sound, "FROM {remainder_zeros}"))
        .isEqualTo(
            Stream.of(3, 5)
                .map(
                    m ->
                        m
                            + ","
                            + Arrays.stream(fields)
                                .filter(n -> Naive.classNumber(n) % m == 0)
                                .count())
                .toList());
    Run.of("sql", sound, "SELECT count(*) FROM remainders WHERE n BETWEEN 50 AND 200")
        .isRefused("remainders has only 100 ≤ N ≤ 399");
    assertThat(Run.ok("status", sound).out()).contains("It has remainders_3 for 100 ≤ N ≤ 399");
    assertThat(sound.resolve("_chisum/format")).content().startsWith("format=2\n");
    assertThat(Run.ok("verify", sound).out()).contains("Every remainder is that of its h.");
  }

  private static String zeros(int modulus, LongStream fields) {
    return modulus + "," + fields.filter(n -> Naive.classNumber(n) % modulus == 0).count();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--mod 8:7 --no-twelfths", "--mod 8:7 --no-rows"})
  void itIsMergedInFamiliesAndWithoutRows(String flags) throws IOException {
    for (long from : new long[] {3, 200}) {
      Path part = table.resolve("from" + from);
      Run.ok(
          Stream.concat(
                  Stream.of("tabulate", "--out", part, from, from == 3 ? 199 : 450),
                  Stream.of(flags.split(" ")).filter(word -> !word.isEmpty()))
              .toArray());
      add(part, new Range(from, from == 3 ? 199 : 450), THREE);
    }
    Path merged = table.resolve("merged");
    Run.ok("merge", table.resolve("from3"), table.resolve("from200"), "--out", merged);
    Run.ok("verify", merged);
    assertThat(Duck.query(merged, "FROM {remainder_zeros}"))
        .containsExactly(
            zeros(
                3, Arrays.stream(Naive.fields(3, 450)).filter(n -> flags.isEmpty() || n % 8 == 7)));
    assertThat(Files.exists(merged.resolve("remainders_3")))
        .isEqualTo(!flags.contains("--no-rows"));
    if (flags.contains("--no-twelfths")) {
      assertThat(Run.sql(merged, "SELECT remainder FROM remainders WHERE n = 47"))
          .containsExactly("2");
      Run.of("sql", merged, "SELECT * FROM remainder_signs").isRefused("made with --no-twelfths");
    }
  }

  @Test
  void aRunMakesOnlyWhatIsAskedForAndMissing() throws IOException {
    Files.delete(Folders.copy(sound, table).resolve(FILE));
    Run.of("status", table).exits(3);
    assertThat(Run.ok("tabulate", "1000", "--out", table, "--dry-run").out())
        .contains("remainders_3: about 30 rows in 1 block", "about 60 min");
    Run.ok("tabulate", "1000", "--out", table);
    assertThat(Folders.files(table.resolve("remainders_3"))).hasSize(3);
    assertThat(add(table, new Range(3, 450), THREE).second())
        .extracting(one -> one.block().range())
        .containsExactly(new Range(3, 99), new Range(400, 450));
    Run.ok("status", table);
  }

  @ParameterizedTest
  @CsvSource({
    "swapped, a remainder is wrong",
    "lost, the table should have it",
    "untallied, has no tally"
  })
  void aFaultIsFoundAndRepaired(String fault, String finding) throws IOException {
    Folders.copy(sound, table);
    List<String> fields = Folders.stamps(table.resolve("fields"));
    switch (fault) {
      case "swapped" ->
          Files.copy(
              table.resolve(FILE.replace("_3", "_5")),
              table.resolve(FILE),
              StandardCopyOption.REPLACE_EXISTING);
      case "lost" -> {
        Files.delete(table.resolve(FILE));
        Files.delete(table.resolve(TALLY));
      }
      default -> Files.delete(table.resolve(TALLY));
    }
    assertThat(Run.ok("verify", table, "--repair").out()).contains(finding, "is whole");
    assertThat(table.resolve(FILE)).hasSameBinaryContentAs(sound.resolve(FILE));
    assertThat(Folders.stamps(table.resolve("fields"))).isEqualTo(fields);
  }
}
