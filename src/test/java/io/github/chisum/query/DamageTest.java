package io.github.chisum.query;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.table.FileCheck;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * No change to a file alters an answer, whether its CRC is on record or it is of an older release.
 */
class DamageTest {
  private static final Path OLD = Path.of("src/test/resources/format-2-by-1.4");
  private static final String FIRST = "fields/n-00000000000003-00000000000200.parquet";
  private static final int FLIPS = Integer.getInteger("chisum.flips", 25);

  @TempDir Path folder;

  private Path copy(boolean withCrcs) throws IOException {
    Path table = Folders.copy(OLD, folder.resolve("table"));
    if (withCrcs) {
      Run.ok("verify", table);
    }
    return table;
  }

  private static boolean passes(Path table, Path file) throws IOException {
    try {
      new FileCheck(Table.open(table.toString(), new Configuration(false)))
          .require(table.relativize(file).toString());
      return true;
    } catch (CheckFailedException damaged) {
      assertThat(damaged)
          .hasMessageContaining(table.relativize(file) + " is damaged")
          .hasMessageContaining("--repair");
      return false;
    }
  }

  private static void flip(Path file, byte[] sound, int bit) throws IOException {
    byte[] bytes = sound.clone();
    bytes[bit / 8] ^= (byte) (1 << bit % 8);
    Files.write(file, bytes);
  }

  /** Returns the rows of a file, and answers that DuckDB may take from its footer. */
  private static List<String> answers(Path file) {
    return Duck.query(
        file,
        "SELECT count(*), min(COLUMNS(*)), max(COLUMNS(*)), (SELECT sum(hash(t)) FROM '%1$s' t) FROM '%1$s'"
            .formatted(file));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFlippedBitIsSeenOrChangesNothing(boolean withCrcs) throws IOException {
    Path table = copy(withCrcs);
    Random random = new Random(47);
    for (Path file : Folders.files(table)) {
      if (file.toString().endsWith(".parquet")) {
        byte[] sound = Files.readAllBytes(file);
        List<String> right = answers(file);
        assertThat(passes(table, file)).isTrue();
        for (int bit : random.ints(FLIPS, 0, 8 * sound.length).toArray()) {
          flip(file, sound, bit);
          if (passes(table, file)) {
            assertThat(withCrcs).as("bit %d of %s passes its CRC", bit, file).isFalse();
            try {
              assertThat(answers(file)).as("bit %d of %s", bit, file).isEqualTo(right);
            } catch (AssertionError e) {
              // A file that DuckDB cannot read gives no answer either.
              assertThat(e).as(e.getMessage()).hasCauseInstanceOf(SQLException.class);
            }
          }
        }
        Files.write(file, sound);
      }
    }
  }

  /** Spark skips pages by the index, so this file has several. */
  @Test
  void sparkGivesNoOtherAnswerFromAnyIndexOrFooterThatPasses() throws IOException {
    Path table = folder.resolve("table");
    Run.ok("tabulate", "3e5", "--method", "sieve", "--no-twelfths", "--out", table);
    FileUtils.deleteDirectory(table.resolve("_chisum/crc").toFile());
    Path file = Folders.files(table.resolve("fields")).get(0);
    byte[] sound = Files.readAllBytes(file);
    String query =
        "SELECT count(*), sum(n) FROM fields WHERE h = 1 OR n BETWEEN 250000 AND 250010 OR h > 700";
    List<String> right = Run.sql(table, query);
    for (int bit :
        new Random(48).ints(2 * FLIPS, 8 * (sound.length - 2500), 8 * sound.length).toArray()) {
      flip(file, sound, bit);
      if (passes(table, file)) {
        Run run = Run.of("sql", table, "--format", "csv", query);
        assertThat(run.out().lines().skip(1))
            .as("bit %d", bit)
            .isEqualTo(run.code() == 0 ? right : List.of());
      }
    }
  }

  /**
   * The least h is 1, which stands in eight bytes after their count, in the page index and in the
   * footer.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWrongLeastValueIsDamageToEveryCommand(boolean withCrcs) throws IOException {
    Path table = copy(withCrcs);
    Path file = table.resolve(FIRST);
    byte[] sound = Files.readAllBytes(file);
    int[] places =
        Pattern.compile("\b\1\0{7}")
            .matcher(new String(sound, StandardCharsets.ISO_8859_1))
            .results()
            .mapToInt(found -> found.start() + 1)
            .toArray();
    assertThat(places).hasSizeGreaterThan(2);
    for (int place : places) {
      flip(file, sound, 8 * place + 1);
      assertThat(passes(table, file)).as("byte %d", place).isFalse();
    }
    assertDamaged(table, "sql", table, "SELECT count(*) FROM fields WHERE h = 1");
    assertDamaged(table, "sql", table, "SELECT count(*) FROM orders");
    assertDamaged(table, "merge", table, "--out", folder.resolve("merged"));
    assertThat(Run.of("verify", table).exits(1).out()).contains(FIRST);
    assertDamaged(table, "report", table);
    assertThat(Run.sql(table, "SELECT h FROM fields WHERE n = 299")).containsExactly("8");
    Run.ok("verify", table, "--repair");
    assertThat(Run.sql(table, "SELECT count(*) FROM fields WHERE h = 1")).containsExactly("9");
  }

  private static void assertDamaged(Path table, Object... command) {
    Run run = Run.of(command).exits(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(FIRST, "verify " + table + " --repair");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEmptyFileIsDamageEvenWhereNoRowIsRead(boolean withCrcs) throws IOException {
    Path table = copy(withCrcs);
    Files.write(table.resolve(FIRST), new byte[0]);
    assertDamaged(table, "sql", table, "SELECT count(*) FROM fields");
    assertDamaged(table, "tabulate", "400", "--out", table);
    assertThat(Run.of("status", table).exits(1).err()).contains(FIRST);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFilesOfAnotherTableAreDamage(boolean withCrcs) throws IOException {
    Path table = copy(withCrcs);
    Path primes = folder.resolve("primes");
    Run.ok("tabulate", "200", "--primes", "--out", primes);
    for (String file :
        List.of(
            FIRST, "stats/class_numbers/class_numbers.parquet", "stats/moments/moments.parquet")) {
      Files.copy(primes.resolve(file), table.resolve(file), StandardCopyOption.REPLACE_EXISTING);
    }
    assertDamaged(table, "sql", table, "SELECT count(*) FROM fields");
    assertThat(Run.of("sql", table, "SELECT * FROM class_numbers").exits(1).err())
        .contains("class_numbers.parquet is damaged");
    assertThat(Run.of("report", table).exits(1).err()).contains("is damaged");
  }
}
