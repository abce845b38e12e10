package io.github.chisum.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Table;
import io.github.chisum.table.Tables;
import io.github.chisum.table.Workspace;
import io.github.chisum.table.write.Lease;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stores and settings that misbehave. */
class StoresTest {
  @TempDir static Path sound;
  @TempDir Path table;

  @BeforeAll
  static void tabulate() {
    Run.ok(
        "tabulate",
        "2e4",
        "--out",
        sound,
        "--groups",
        "--conf",
        "spark.serializer=org.apache.spark.serializer.KryoSerializer");
  }

  @AfterEach
  void restore() {
    UnreliableDisk.REFUSALS.set(0);
    UnreliableDisk.FORGETS.set(false);
    UnreliableDisk.CHANGES_LEFT.set(Integer.MAX_VALUE);
  }

  private Run unreliable(Object... arguments) {
    return Run.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "unreliable://" + table,
                    "--conf",
                    UnreliableDisk.SETTING,
                    "--conf",
                    "spark.hadoop.fs.unreliable.secret.key=open-sesame"))
            .toArray());
  }

  @Test
  void aStoreThatRefusesIsAskedAgainAndNeverTakenForDamage() throws IOException {
    List<String> before = Folders.stamps(Folders.copy(sound, table));
    UnreliableDisk.REFUSALS.set(2);
    unreliable("verify").exits(0);
    UnreliableDisk.REFUSALS.set(1000);
    assertThat(unreliable("verify", "--repair", "--verbose").exits(3).err())
        .contains("Cannot read", "403 for the key ***")
        .doesNotContain("open-sesame");
    assertThat(Folders.stamps(table)).isEqualTo(before);
  }

  @Test
  void aDiskErrorInTheDriverIsOneSentence() {
    assertThat(
            Run.of(
                    "tabulate",
                    "100",
                    "--out",
                    "unreliable://" + table + "/broken",
                    "--conf",
                    UnreliableDisk.SETTING)
                .exits(3)
                .err())
        .hasLineCount(1)
        .contains("Input/output error");
  }

  @Test
  void anExecutorThatCannotSeeTheTableSaysSo() throws IOException {
    Workspace elsewhere = new Workspace(table.toString(), new Configuration(), Tables.WHOLE, "run");
    assertThatThrownBy(() -> Tables.compute(elsewhere, new Block(new Range(3, 9), Method.DIRECT)))
        .hasMessageContaining("The executors cannot see " + table);
    assertThat(table).isEmptyDirectory();
  }

  @Test
  void aRunWhoseBlockIsNotInTheTableFails() {
    UnreliableDisk.FORGETS.set(true);
    assertThat(unreliable("tabulate", "100", "--out").exits(3).err())
        .contains("lacks the fields of 3 ≤ N ≤ 100");
  }

  @Test
  void aSecondAttemptWritesNothingAndALostLeaseMovesNothing() throws IOException {
    Table opened = Table.open(Folders.copy(sound, table).toString(), new Configuration());
    Block block = opened.inventory().finished().get(0);
    List<String> before = Folders.stamps(table);
    try (Lease lease = new Lease(opened)) {
      Tables.compute(lease.workspace(), block);
      Files.delete(table.resolve("_chisum/work/" + lease.run() + "/alive"));
      assertThatThrownBy(() -> lease.setAside(Layout.rows(block.range())))
          .hasMessageContaining("is gone");
    }
    assertThat(Folders.stamps(table)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fields|SELECT hash(*) AS x FROM fields ORDER BY x LIMIT 1",
        "groups|SELECT sum(h), sum(n) FROM groups",
        "stats/class_numbers|SELECT * FROM class_numbers"
      })
  void aFlippedBitFailsAQuery(String folder, String query) throws IOException {
    Path file = Folders.files(Folders.copy(sound, table).resolve(folder)).get(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 3] ^= 1;
    Files.write(file, bytes);
    Run run =
        Run.of("sql", table, query, "--conf", "spark.sql.files.ignoreCorruptFiles=true").exits(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains(table.relativize(file) + " is damaged", "chisum verify " + table + " --repair");
  }

  @Test
  void hadoopsChecksumFilesAreKeptTrueOrReported() throws IOException {
    Configuration conf = new Configuration();
    FileSystem local = FileSystem.getLocal(conf);
    Path copy = table.resolve("copy");
    org.apache.hadoop.fs.FileUtil.copy(
        local,
        new org.apache.hadoop.fs.Path(sound.toUri()),
        local,
        new org.apache.hadoop.fs.Path(copy.toUri()),
        false,
        conf);
    Path crc = copy.resolve("stats/coverage/.coverage.parquet.crc");
    byte[] old = Files.readAllBytes(crc);
    Run.ok("verify", copy);
    Run.ok("tabulate", "21000", "--out", copy);
    assertThat(crc).doesNotExist();

    Files.write(crc, old);
    assertThat(Run.sql(copy, "SELECT max(n_to) FROM coverage")).containsExactly("21000");
    assertThat(Run.of("verify", copy).exits(1).out())
        .contains(".coverage.parquet.crc is Hadoop's checksum");
    Run.ok("verify", copy, "--repair");
  }

  @Test
  void whatMacOsLeavesIsPassedOver() throws IOException {
    Files.writeString(table.resolve(".DS_Store"), "x");
    Run.ok("tabulate", "100", "--out", table);
    for (Path file : Folders.files(table)) {
      Files.writeString(file.resolveSibling("._" + file.getFileName()), "x");
    }
    assertThat(Run.ok("verify", table).err()).contains("macOS has left");
    Run.ok("tabulate", "200", "--out", table);
    assertThat(Run.sql(table, "SELECT count(*) FROM fields")).containsExactly("62");
    assertThat(table.resolve("README.txt")).content().contains("fields/");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "100 --out here --master spark://127.0.0.1:1 --conf spark.submit.deployMode=cluster|scratch"
            + " folder",
        "1e10 --out here --master spark://127.0.0.1:1 --conf spark.executor.cores=64 --conf"
            + " spark.executor.memory=1g|do not fit in an executor",
        "100 --out s3a://ID:hush/hush@bucket/t|may not hold a key"
      })
  void whatCannotWorkIsRefusedAtOnce(String arguments, String reason) {
    Run run = Run.of((Object[]) ("tabulate " + arguments).split(" "));
    run.isRefused(reason);
    assertThat(run.err()).doesNotContain("hush");
    assertThat(Path.of("here")).doesNotExist();
  }

  @Test
  @Tag("slow")
  void afterAFailureAtAnyStepOfAReplacementTheSameCommandCarriesOn(@TempDir Path plain)
      throws IOException {
    Run.ok("tabulate", "100", "--out", plain);
    int failures = 0;
    for (boolean failed = true; failed; failures += failed ? 1 : 0) {
      org.apache.commons.io.FileUtils.cleanDirectory(table.toFile());
      Folders.copy(plain, table);
      UnreliableDisk.CHANGES_LEFT.set(failures);
      Run run = unreliable("tabulate", "200", "--groups", "--out");
      restore();
      failed = run.code() != 0;
      if (failed) {
        assertThat(run.exits(3).err())
            .containsPattern(
                "Cannot (delete|rename a file to) unreliable:.*/_chisum/_?(format|checked).*500"
                    + " Internal");
        assertThat(unreliable("status").out())
            .containsPattern("3 ≤ N ≤ [12]00 passed both checksums");
        unreliable("tabulate", "200", "--groups", "--out").exits(0);
      }
      assertThat(table.resolve("_chisum/format")).hasContent("format=1\nrows=true\ngroups=true\n");
      assertThat(table.resolve("_chisum/checked")).hasContent("CHECKSUMS 3 200\n");
    }
    // Two deletions and two renames for each of the two files.
    assertThat(failures).isEqualTo(8);
  }

  /**
   * A link to itself fails in stat as an I/O error does: with a code that does not say "no such
   * file".
   */
  @Test
  void aFileThatCannotBeLookedUpIsNotAbsent() throws IOException {
    Folders.copy(sound, table);
    Path failed = table.resolve("_chisum/failed");
    Files.createSymbolicLink(failed, failed);
    assertThat(Run.of("status", table).exits(3).err()).contains("Cannot list " + failed);
    Files.delete(failed);
    Path rows = Folders.files(table.resolve("fields")).get(0);
    Files.delete(rows);
    Files.createSymbolicLink(rows, rows);
    assertThat(Run.of("verify", table, "--repair").exits(3).err()).contains(rows.toString());
    assertThat(table.resolve("_chisum/quarantine")).doesNotExist();
    assertThatThrownBy(
            () -> {
              try (StrictLocalFileSystem disk = new StrictLocalFileSystem()) {
                disk.initialize(URI.create("file:///"), new Configuration());
                disk.listStatus(new org.apache.hadoop.fs.Path(rows.getParent().toUri()));
              }
            })
        .hasMessageContaining("Cannot look up " + rows);
  }
}
