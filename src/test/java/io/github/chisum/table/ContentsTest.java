package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Naive;
import io.github.chisum.PlantedFaults;
import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of a family, and tables without twelfths, beside the whole table. */
class ContentsTest {
  private static final String LAYERS = " --groups --base 10 --extremes";

  @TempDir static Path whole;
  @TempDir Path table;

  @BeforeAll
  static void tabulateEverything() {
    tabulate("20000" + LAYERS, whole).exits(0);
  }

  private static Run tabulate(String words, Path folder) {
    return Run.of(
        Stream.concat(Stream.of(("tabulate " + words + " --out").split(" ")), Stream.of(folder))
            .toArray());
  }

  private static List<String> rows(Path folder, String layer, String columns, String filter) {
    return Duck.query(
        folder,
        "SELECT "
            + columns
            + " FROM '"
            + folder
            + "/"
            + layer
            + "/*.parquet' WHERE n IN (SELECT n FROM {fields} WHERE "
            + filter
            + ") ORDER BY n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--primes|omega = 1 AND n % 2 = 1",
        "--mod 20:3,4,8 --no-twelfths|n % 20 IN (3, 4, 8)",
        "--no-twelfths|true"
      })
  void everyLayerHasTheRowsOfTheWholeTable(String flags, String filter) {
    tabulate("5000 " + flags, table).exits(0);
    tabulate("20000 " + flags + LAYERS, table).exits(0);
    String columns =
        flags.contains("twelfths")
            ? "d, n, h, chi2, chi3, omega"
            : "* EXCLUDE (method, full_check)";
    assertThat(rows(table, "fields", columns, "true"))
        .isNotEmpty()
        .isEqualTo(rows(whole, "fields", columns, filter));
    for (String layer : List.of("groups", "sums_10", "extremes")) {
      assertThat(rows(table, layer, "*", "true")).isEqualTo(rows(whole, layer, "*", filter));
    }
    assertThat(Duck.query(table, "FROM {class_numbers}"))
        .isEqualTo(
            Duck.query(
                whole,
                "SELECT h, count(*), min(n), max(n) FROM {fields} WHERE "
                    + filter
                    + " GROUP BY h ORDER BY h"));
    assertThat(table.resolve("_chisum/format")).content().startsWith("format=3\n");
    assertThat(Run.ok("verify", table).out()).contains("It holds ");
    assertThat(Run.ok("status", table).out()).contains("It holds ");
    Run.ok("report", table);
  }

  @Test
  void thePrimesHaveTheirShareOfTheWholeStatistics() {
    assertThat(tabulate("20000 --primes", table).exits(0).out())
        .contains("only the fields with a prime N", "the group law");
    for (String query :
        List.of(
            "FROM {histogram} WHERE prime",
            "SELECT octave, chi2, chi3, k, fields, negative, round(mean, 9), model_mean FROM"
                + " {moments} WHERE prime")) {
      assertThat(Duck.query(table, query)).isNotEmpty().isEqualTo(Duck.query(whole, query));
    }
    Run.of("sql", table, "SELECT * FROM orders")
        .isRefused("made with --primes, so it has no orders");
    tabulate("30000", table).isRefused("give just --primes;");
    tabulate("30000 --primes", whole).isRefused("none of --primes");
    assertThat(
            Run.withInput(
                    "-4,1\n-23,3\n".getBytes(StandardCharsets.UTF_8),
                    "verify",
                    table,
                    "--against",
                    "-")
                .exits(0)
                .out())
        .contains("1 value compared", "outside the table: 1 value");
  }

  @Test
  void theModelIsLeftOutWhereTheFamilyFixesAPrimeThatItTakesAsRandom() {
    assertThat(tabulate("3000 --mod 5:1 --base 10,12", table).exits(0).out())
        .doesNotContain("random model");
    assertThat(Duck.query(table, "SELECT count(model_mean) + count(model_variance) FROM {moments}"))
        .containsExactly("0");
    assertThat(
            Duck.query(
                table, "SELECT DISTINCT base FROM {sums_moments} WHERE model_mean IS NOT NULL"))
        .containsExactly("10");
    Run.ok("verify", table);
  }

  @Test
  void withoutTwelfthsTheChecksumOnClassNumbersStillHolds() throws IOException {
    assertThat(tabulate("20000 --no-twelfths", table).exits(0).out())
        .contains("passed the checksum on h");
    for (String query :
        List.of("SELECT e0 FROM fields", "SELECT * FROM twelfths", "SELECT * FROM moments")) {
      Run.of("sql", table, query).isRefused("made with --no-twelfths");
    }
    assertThat(Run.sql(table, "SELECT h FROM orders WHERE n = 288")).containsExactly("4");
    new Forger(table, 10_007, (rows, row) -> rows.h[row] += 2).writeRows().writeTally();
    assertThat(Run.ok("verify", table, "--repair").out()).contains("shows a wrong h", "is whole");
  }

  @Test
  void aBlockMayHoldNoField() {
    for (String flags : List.of("", " --no-rows")) {
      Path folder = table.resolve("t" + flags.length());
      assertThat(tabulate("24 30 --primes" + LAYERS + flags, folder).exits(0).out())
          .contains("Fields  0");
      Run.ok("verify", folder);
      Run.ok("report", folder);
      tabulate("50 --primes" + flags, folder).exits(0);
      assertThat(Run.sql(folder, "SELECT sum(fields) FROM coverage")).containsExactly("8");
    }
    assertThat(Run.sql(table.resolve("t0"), "SELECT n FROM groups ORDER BY n"))
        .containsExactly("3", "7", "11", "19", "23", "31", "43", "47");
  }

  @ParameterizedTest
  @CsvSource({"-1, it lacks the row with n = 1019", "1, a row too many"})
  void verifyFindsAMissingRowAndAnExtraOne(int change, String finding) throws IOException {
    tabulate("1020 --primes", table).exits(0);
    new Forger(
            table,
            1019,
            (rows, row) -> {
              rows.size += change;
              rows.n[row + 1] = 1020;
            })
        .writeRows();
    assertThat(Run.ok("verify", table, "--repair").out()).contains(finding, "is whole");
  }

  @ParameterizedTest
  @CsvSource({"--primes, -1", "--primes, 1", "--mod 8:7, -1", "--mod 8:7, 1"})
  void aRunFindsAMissingRowAndAnExtraOne(String flags, int change) {
    // The extra row is a right one of the field with N = 1031, which lies beyond the block.
    PlantedFaults.Site site =
        new PlantedFaults.Site(
            "engine.rows.FamilySieve",
            "fill",
            call -> {
              Rows rows = (Rows) call.arguments()[1];
              rows.n[rows.size] = 1031;
              rows.omega[rows.size] = 1;
              rows.size += change;
              return call.result();
            });
    try (PlantedFaults faults = new PlantedFaults(site)) {
      faults.plant(0, new Random(0));
      assertThat(tabulate("1030 " + flags, table).exits(1).err())
          .contains("which is not its number of fields");
    }
  }

  @Test
  void thePrimesGiveWatkinsCountsForOddClassNumbers() {
    tabulate("2.4e6 --primes --no-twelfths --no-rows", table).exits(0);
    assertThat(
            Duck.query(
                table, "SELECT h, fields FROM {class_numbers} WHERE h BETWEEN 3 AND 99 ORDER BY h"))
        .hasSize(49)
        .isEqualTo(
            Naive.published("watkins.csv").stream()
                .filter(row -> row[0] % 2 == 1 && row[0] > 1)
                .map(row -> row[0] + "," + row[1])
                .toList());
  }
}
