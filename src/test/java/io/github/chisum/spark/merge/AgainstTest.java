package io.github.chisum.spark.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.table.Forger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option --against of verify, with another table and with Parquet. */
class AgainstTest {
  @TempDir static Path shared;
  private static Path table;

  @TempDir Path folder;

  @BeforeAll
  static void makeATable() {
    table = shared.resolve("table");
    Run.ok("tabulate", "3500", "--groups", "--base", "10", "--extremes", "--out", table);
  }

  /** Has DuckDB write the result of a query. */
  private Path parquet(String query) throws SQLException {
    Path file = folder.resolve("file-" + Integer.toHexString(query.hashCode()));
    try (Connection duck = DriverManager.getConnection("jdbc:duckdb:")) {
      duck.createStatement().execute("COPY (" + query + ") TO '" + file + "' (FORMAT parquet)");
    }
    return file;
  }

  @Test
  void anotherTableIsComparedInTheColumnsAndFieldsThatBothHave() throws IOException {
    Path other = folder.resolve("other");
    Run.ok(
        "tabulate",
        "1000",
        "5000",
        "--primes",
        "--no-twelfths",
        "--groups",
        "--extremes",
        "--out",
        other);
    long primes =
        Arrays.stream(Naive.fields(1000, 3500))
            .filter(n -> n % 2 == 1 && Naive.omega(n) == 1)
            .count();
    assertThat(Run.ok("verify", table, "--against", other).out())
        .contains(
            primes + " rows of fields compared in h, chi2, chi3, omega; all equal.",
            primes + " rows of groups compared in invariants",
            primes + " rows of extremes",
            "outside the table: 3,501 ≤ N ≤ 5,000")
        .doesNotContain("rows of sums_10");
    new Forger(other, 3299, (rows, row) -> rows.h[row] = 9).writeRows();
    assertThat(Run.of("verify", table, "--against", other).exits(1).out())
        .contains("For D = -3299, fields.h is 27 in", "1 different.");
    new Forger(other, 3299, (rows, row) -> rows.size = row).writeRows();
    assertThat(Run.of("verify", table, "--against", other).exits(1).out())
        .contains("For D = -3299, " + other + " has no row in fields.");
  }

  @Test
  void parquetIsComparedByTheNamesOfItsColumns() throws SQLException {
    String rows =
        "SELECT * FROM (VALUES (-3299, 27, [3, 9], 'x'), (-163, 1, [], 'y'), (-9999, 1, [], 'z')%s)"
            + " t(D, H, invariants, note)";
    assertThat(Run.ok("verify", table, "--against", parquet(rows.formatted(""))).out())
        .contains(
            "2 rows of fields compared in h; all equal.",
            "2 rows of groups compared in invariants; all equal.",
            "outside the table: 1 row.");
    assertThat(
            Run.of(
                    "verify",
                    table,
                    "--against",
                    parquet(
                        rows.formatted(
                            ", (-23, NULL, [3], ''), (-12, 1, [], ''), (-56, 4, [2, 2], '')")))
                .exits(1)
                .out())
        .contains(
            "For D = -23, h is 3 in the table and NULL in the Parquet.",
            "For D = -12, the table has no row.",
            "For D = -56, invariants is [4] in the table and [2, 2]");
    Path named = parquet("SELECT 23 AS x, 3 AS y, 7 AS h");
    Run.of("verify", table, "--against", named).isRefused("choose one with --d-column");
    Run.ok("verify", table, "--against", named, "--d-column", "x", "--h-column", "2");
  }

  @Test
  void theFolderOfALayerIsComparedWithThatLayer() {
    assertThat(Run.ok("verify", table, "--against", "src/test/resources/format-2/sums_10").out())
        .contains(
            Naive.fields(3, 200).length
                + " rows of sums_10 compared in e0, e1, e2, e3, e4; all equal.");
  }

  @Test
  void whatCannotBeComparedIsRefused() throws Exception {
    Run.of("verify", table, "--against", parquet("SELECT -23 AS d, 3 AS number"))
        .isRefused("no column of values");
    Run.of("verify", table, "--against", parquet("SELECT -23.5 AS d, 3 AS h"))
        .isRefused("does not hold whole numbers");
    Run.of("verify", table, "--against", parquet("SELECT -9999 AS d, 3 AS h")).isRefused("No D of");
    Run.of("verify", table, "--against", Files.createDirectory(folder.resolve("empty")))
        .isRefused("cannot be compared as Parquet");
    Run.of(
            "verify",
            table,
            "--against",
            Files.writeString(folder.resolve("cut"), "PAR1 and no more"))
        .isRefused("cannot be compared as Parquet");
  }
}
