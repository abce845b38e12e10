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
import java.util.List;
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
            "outside the table: 3,501 ≤ N ≤ 5,000 of extremes",
            "depending on the method: in fields, method, full_check.")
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
            "outside the table: 1 row of fields.",
            "no such values: the column note.");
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
  void aFolderIsComparedInEveryFileAndColumnOrSaysWhatItLeftOut() throws Exception {
    Path groups =
        Files.createDirectories(folder.resolve("groups/deeper/h=4")).getParent().getParent();
    Files.move(
        parquet("SELECT -23 AS d, 999 AS h, [3] AS invariants"), groups.resolve("a.parquet"));
    Files.move(
        parquet("FROM (VALUES (-47, 6), (NULL, 1)) t(disc, class_number)"),
        groups.resolve("deeper/b"));
    Files.move(parquet("SELECT -71 AS d"), groups.resolve("deeper/h=4/c.parquet"));
    Files.move(parquet("SELECT -7 AS d, 9 AS h"), groups.resolve("_hidden.parquet"));
    Files.writeString(groups.resolve("notes.txt"), "mine");
    assertThat(Run.of("verify", table, "--against", groups).exits(1).out())
        .contains(
            "For D = -23, h is 3 in the table and 999",
            "For D = -47, h is 5 in the table and 6",
            "For D = -71, h is 7 in the table and 4",
            "1 row of groups compared in invariants; all equal.",
            "having no D: 1 row in",
            "hidden or no Parquet: _hidden.parquet, notes.txt.")
        .doesNotContain("outside the table");
  }

  @Test
  void whatPandasWritesIsReadByTheRuleForLists() throws SQLException {
    String rows =
        "SELECT 1 AS n, -23::DOUBLE AS disc, %s AS \"Class Number\", TIMESTAMP_NS '2020-01-02"
            + " 03:04:05.123456789' AS seen, TIME '01:02:03' AS hour";
    assertThat(Run.ok("verify", table, "--against", parquet(rows.formatted("3::UBIGINT"))).out())
        .contains(
            "1 row of fields compared in h; all equal.",
            "the column n, the column seen, the column hour.");
    assertThat(
            Run.of("verify", table, "--against", parquet(rows.formatted("3.4::DOUBLE")))
                .exits(1)
                .out())
        .contains("h is 3 in the table and 3.4");
    Run.of("verify", table, "--against", parquet("SELECT -23 AS disc, -47 AS discriminant, 3 AS h"))
        .isRefused("either may be D");
  }

  @Test
  void aListSaysWhatItLeftOutAndNoDataPassesForAHeading() throws IOException {
    Path list = Files.writeString(folder.resolve("list"), "My table\nd,h,regulator\n-23,3,1\n");
    assertThat(Run.ok("verify", table, "--against", list).out())
        .contains("no such values: column 3 ('regulator').", "heading: line 1.");
    for (String text :
        List.of(
            "| D | h |\n|---|---|\n| **-23** | **4** |\n| -47 | 5 |\n",
            "**-23** **4**\n-47 5\n",
            "\\textbf{-23};\\textbf{4}\n-47;5\n",
            "disc=-23 h=4\n-47 5\n",
            "h(-23) = 3\nh(-47) = 5\n")) {
      assertThat(Run.of("verify", table, "--against", Files.writeString(list, text)).exits(2).err())
          .contains("-23");
    }
    Run.of("classno", "--terms", "--input", Files.writeString(list, "%S A1 3,59\n"))
        .isRefused("start with % were taken for comments");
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
