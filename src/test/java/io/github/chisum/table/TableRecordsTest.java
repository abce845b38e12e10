package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.store.SmallDisk;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a table should have, and the damage that verify has found, stay on record. */
class TableRecordsTest {
  @TempDir static Path sound;
  @TempDir Path table;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "300", "--out", sound, "--base", "10");
    Run.ok("tabulate", "400", "--out", sound, "--base", "10");
  }

  @BeforeEach
  void copy() throws IOException {
    Folders.copy(sound, table);
  }

  private void delete(String pattern) throws IOException {
    for (Path file : Folders.files(table)) {
      if (table.relativize(file).toString().matches(pattern)) {
        Files.delete(file);
      }
    }
  }

  /** Runs the command that status advises. */
  private void followTheAdvice(String flags) {
    String advice =
        Run.of("status", table)
            .exits(3)
            .err()
            .split("To finish the table, run chisum ", -1)[1]
            .lines()
            .findFirst()
            .orElseThrow();
    assertThat(advice).endsWith(table + flags);
    Run.ok((Object[]) advice.split(" "));
    Run.ok("status", table, "400", "--base", "10");
    Run.ok("verify", table);
  }

  @ParameterizedTest
  @CsvSource({
    "(sums_10|_chisum/sums_10-tallies)/.*301-.*, ' --base 10'",
    "(fields|_chisum/tallies)/.*301-.*, ''"
  })
  void aLostBlockStaysOnRecordThroughOtherRuns(String files, String flags) throws IOException {
    delete(files);
    assertThat(Run.ok("tabulate", "100", "--out", table).err())
        .contains("are missing for 301 ≤ N ≤ 400");
    assertThat(Run.of("verify", table).exits(1).out())
        .contains("301 ≤ N ≤ 400: the table should have it");
    followTheAdvice(flags);
  }

  @Test
  void aTableOfAnEarlierVersionHasItsFieldsOnRecordInItsStatistics() throws IOException {
    delete("_chisum/ranges|(fields|_chisum/tallies)/.*301-.*");
    Run.ok("tabulate", "100", "--out", table);
    followTheAdvice("");
  }

  /** Version 1.2 left no record of the ranges that a killed run had been asked for. */
  @ParameterizedTest
  @ValueSource(strings = {".*sums_10(?!-ranges).*", ".*sums_10.*"})
  void aLayerWhoseRunWasKilledBeforeItsFirstBlockIsMissing(String files) throws IOException {
    delete(files);
    Run.ok("tabulate", "400", "--out", table);
    Run.of("status", table, "--base", "10").exits(3);
    assertThat(Run.of("sql", table, "SELECT * FROM sums").exits(2).err())
        .contains("where the sums_10 are missing");
    followTheAdvice(" --base 10");
  }

  @Test
  void aRunRecordsWhatItIsAskedForBeforeItStarts() {
    SmallDisk.FREE.set(2000);
    try {
      Run.of(
              "tabulate",
              "400",
              "--base",
              "7",
              "--out",
              "small://" + table,
              "--conf",
              SmallDisk.SETTING)
          .exits(3);
    } finally {
      SmallDisk.FREE.set(Long.MAX_VALUE);
    }
    assertThat(table.resolve("_chisum/sums_7-ranges")).hasContent("3 400");
  }

  @Test
  void aLayerIsDroppedAsTheManualSays() throws IOException {
    Path format = table.resolve("_chisum/format");
    Files.writeString(format, Files.readString(format).replace("sums_10=true\n", ""));
    Run.ok("verify", table, "--repair");
    assertThat(Run.ok("status", table).out()).doesNotContain("sums_10");
    assertThat(Folders.files(table.resolve("stats")))
        .noneMatch(file -> file.endsWith("sums_10.parquet"));
    Run.ok("tabulate", "100", "--out", table, "--base", "10");
    assertThat(Run.ok("status", table).out()).contains("sums_10 for 3 ≤ N ≤ 100");
  }

  @ParameterizedTest
  @CsvSource({"fields, true", "stats/moments, false"})
  void damageIsOnRecordUntilARepairOrACleanVerify(String folder, boolean repair)
      throws IOException {
    Path file = Folders.files(table.resolve(folder)).get(0);
    byte[] right = Files.readAllBytes(file);
    byte[] wrong = right.clone();
    wrong[100] ^= 1;
    Files.write(file, wrong);
    Run.ok("status", table);
    Run.of("verify", table).exits(1);
    assertThat(Run.of("status", table).exits(1).err())
        .contains("verify has found damage", table.relativize(file) + " is damaged");
    assertThat(Run.of("sql", table, "SELECT * FROM " + folder.replace("stats/", "")).exits(1).err())
        .contains(" is damaged");
    assertThat(Run.of("report", table).exits(1).err()).contains("verify has found damage");
    if (repair) {
      Run.ok("verify", table, "--repair");
    } else {
      Files.write(file, right);
      Run.ok("verify", table);
    }
    Run.ok("status", table);
  }

  @Test
  void anUnfinishedRunIsNoDamage() throws IOException {
    delete("fields/.*301-.*");
    Run.of("verify", table).exits(1);
    followTheAdvice("");
  }

  @Test
  void theViewOfAllSumsRefusesARangeThatABaseLacks() {
    Run.ok("tabulate", "500", "600", "--out", table, "--base", "7");
    Run.of("sql", table, "SELECT count(*) FROM sums WHERE d > -1000").isRefused("sums has only");
  }

  @Test
  void aPlanOfTooManyBlocksIsRefused() {
    Run.of("tabulate", "1e10", "--base", "2..120", "--dry-run", "--out", table)
        .isRefused("more than 524,288 blocks");
  }

  @Test
  void statusTellsALiveRunFromADeadOneAndHowFarItHasCome() throws IOException {
    delete("(sums_10|_chisum/sums_10-tallies)/.*301-.*");
    try (Lease lease = new Lease(Table.open(table.toString(), new Configuration()))) {
      assertThat(Run.of("status", table).exits(3).out())
          .contains("A run is writing to it now, and 87% of");
      Folders.copy(
          table.resolve("_chisum/work/" + lease.run()),
          Files.createDirectory(table.resolve("_chisum/work/killed")));
    }
    assertThat(Run.of("status", table).exits(3).out())
        .contains("No run is writing to it, and 87% of");
  }
}
