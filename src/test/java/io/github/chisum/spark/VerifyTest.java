package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.lists.ListsTest;
import io.github.chisum.table.Forger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
  private static final String BLOCK = "Block 20,001 ≤ N ≤ 40,000: ";
  private static final String STEM = "n-00000000020001-00000000040000";
  private static final long PRIME = 30_011;
  @TempDir static Path sound;
  @TempDir Path table;
  private Path rows;
  private Path tally;

  @BeforeAll
  static void tabulate() {
    for (String to : List.of("2e4", "4e4", "6e4")) {
      Run.ok("tabulate", to, "--out", sound);
    }
  }

  @BeforeEach
  void copy() throws IOException {
    rows = Folders.copy(sound, table).resolve("fields/" + STEM + ".parquet");
    tally = table.resolve("_chisum/tallies/" + STEM + "-direct.tally");
  }

  private String assertFoundAndRepaired(String... finding) {
    String out = Run.of("verify", table).exits(1).out();
    assertThat(out).contains(finding).contains("To repair: chisum verify " + table + " --repair");
    assertThat(Run.ok("verify", table, "--repair").out()).contains("is whole");
    assertThat(Duck.fingerprint(table)).isEqualTo(Duck.fingerprint(sound));
    return out;
  }

  /** Moves h and the twelfths together, so that every law still holds. */
  private static void shift(Rows rows, int row) {
    rows.h[row] += 8;
    for (int k = 0; k < Rows.SUMS; k++) {
      rows.e[k][row] += 2 * Twelfths.ofH(Rows.chi2(rows.n[row]), Rows.chi3(rows.n[row]))[k];
    }
  }

  @Test
  void aSoundTablePasses() {
    assertThat(Run.ok("verify", table).out()).contains("is whole", "checksum holds for N ≤ 60,000");
  }

  @Test
  void aValueThatBreaksALaw() throws IOException {
    new Forger(table, PRIME, (batch, row) -> batch.h[row]++).writeRows();
    assertFoundAndRepaired(BLOCK + "D = -30011", "genus theory");
  }

  @Test
  void aValueThatBreaksOnlyTheDigest() throws IOException {
    new Forger(table, PRIME, VerifyTest::shift).writeRows();
    assertFoundAndRepaired(BLOCK + "its values have changed");
  }

  @Test
  void aValueThatBreaksOnlyTheChecksum() throws IOException {
    new Forger(table, PRIME, VerifyTest::shift).writeRows().writeTally();
    assertThat(assertFoundAndRepaired(BLOCK + "the Kronecker–Hurwitz checksum"))
        .contains("1 fault.");
  }

  @Test
  void aRowOfAnotherField() throws IOException {
    new Forger(table, PRIME, (batch, row) -> batch.n[row]++).writeRows().writeTally();
    assertFoundAndRepaired("is damaged: it lacks the row with n = " + PRIME);
  }

  @Test
  void aFlippedBit() throws IOException {
    byte[] bytes = Files.readAllBytes(rows);
    bytes[bytes.length / 2] ^= 1;
    Files.write(rows, bytes);
    assertFoundAndRepaired(BLOCK, "is damaged");
  }

  @Test
  void cutOffFiles() throws IOException {
    for (Path file : List.of(rows, tally, table.resolve("stats/moments/moments.parquet"))) {
      Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
      assertFoundAndRepaired(table.relativize(file) + " is damaged");
    }
  }

  @Test
  void missingFiles() throws IOException {
    Files.delete(rows);
    assertFoundAndRepaired(BLOCK, "is missing");
    Files.delete(tally);
    assertFoundAndRepaired(BLOCK, "has no tally");
    Files.delete(rows);
    Files.delete(tally);
    assertThat(Run.ok("verify", table, "--repair").out())
        .contains(BLOCK + "the table should have it", "Repaired.\n", "is whole");
    assertThat(Duck.fingerprint(table)).isEqualTo(Duck.fingerprint(sound));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--verbose=false", "--no-rows"})
  void aWrongShareOfAChecksumInATally(String option, @TempDir Path other) throws IOException {
    Run.ok("tabulate", "2e4", "--out", other, option);
    new Forger(other, 3, (batch, row) -> {}).spoilShare();
    Files.writeString(other.resolve("_chisum/checked"), "");
    Run.of("tabulate", "2e4", "--out", other, option).exits(1);
    assertThat(Run.ok("verify", other, "--repair").out()).contains("share of the checksums");
    Run.ok("tabulate", "3e4", "--out", other, option);
  }

  @Test
  void aDoubledFileIsSetAsideAndKept() throws IOException {
    Files.copy(rows, rows.resolveSibling(STEM + " (copy).parquet"));
    assertThat(Run.sql(table, "SELECT count(*) - count(DISTINCT n) FROM fields"))
        .containsExactly("0");
    assertThat(Run.of("status", table).exits(1).err()).contains("may count twice");
    assertThat(Run.of("tabulate", "7e4", "--out", table).exits(1).err()).contains("--repair");
    assertFoundAndRepaired(STEM + " (copy).parquet is no part");
    assertThat(Folders.files(table.resolve("_chisum/quarantine")).get(0))
        .hasSameBinaryContentAs(rows);
  }

  @Test
  void anOverlappingBlock(@TempDir Path other) throws IOException {
    Run.ok("tabulate", "25000", "26000", "--out", other);
    Folders.copy(other.resolve("fields"), table.resolve("fields"));
    Folders.copy(other.resolve("_chisum/tallies"), tally.getParent());
    assertFoundAndRepaired(BLOCK + "it overlaps");
  }

  @Test
  void statisticsOfAnotherTable() throws IOException {
    String file = "stats/class_numbers/class_numbers.parquet";
    Files.copy(
        Path.of("src/test/resources/format-1", file),
        table.resolve(file),
        StandardCopyOption.REPLACE_EXISTING);
    assertFoundAndRepaired(file + " does not agree");
  }

  @Test
  void aListIsCompared(@TempDir Path other) throws IOException {
    Path list = Files.writeString(other.resolve("list.csv"), "h;D\n3;-23\n1;-163\n391;-200183\n");
    assertThat(Run.ok("verify", table, "--against", list).out())
        .contains(
            "2 values compared, all equal", "outside the table: 1 value, the first on line 4");
    Files.writeString(list, "[[-23, 3], [-47, 4]]");
    assertThat(Run.of("verify", table, "--against", list).exits(1).out())
        .contains("h(-47) = 4, and the table has 5");
    Files.writeString(list, "-23 3\n-27 1\n");
    Run.of("verify", table, "--against", list).isRefused("line 2: -27 is not fundamental");
    Files.writeString(list, "-200183 391\n");
    Run.of("verify", table, "--against", list).isRefused("No D of");
  }

  @Test
  void lmfdbFilesAreRead(@TempDir Path other) throws IOException {
    Path old = Files.write(other.resolve("cl4mod16.0.gz"), ListsTest.gzip("0 2 2\n1 2 2\n2 2 2\n"));
    assertThat(Run.of("verify", table, "--against", old).exits(1).out())
        .contains("Line 1 has h(-4) = 2, and the table has 1.", "3 values compared, 1 different");
    Run.ok("tabulate", "2^28", "2^28+100", "--out", table);
    Path next =
        Files.write(
            other.resolve("cl4mod16.1.gz"),
            ListsTest.gzip("0\t12160\t380 4 4 2\n2\t4392\t2196 2\n"));
    assertThat(Run.ok("verify", table, "--against", next).out())
        .contains("2 values compared, all equal");
  }
}
