package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Block;
import io.github.chisum.engine.Method;
import io.github.chisum.table.Layout;
import io.github.chisum.table.Lease;
import io.github.chisum.table.Table;
import io.github.chisum.table.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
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
  void calm() {
    MoodyDisk.REFUSALS.set(0);
    MoodyDisk.FORGETS.set(false);
  }

  private Run moody(Object... arguments) {
    return Run.of(
        Stream.concat(
                Stream.of(arguments),
                Stream.of(
                    "moody://" + table,
                    "--conf",
                    MoodyDisk.SETTING,
                    "--conf",
                    "spark.hadoop.fs.moody.secret.key=open-sesame"))
            .toArray());
  }

  @Test
  void aStoreThatRefusesIsAskedAgainAndNeverTakenForDamage() throws IOException {
    List<String> before = Folders.stamps(Folders.copy(sound, table));
    MoodyDisk.REFUSALS.set(2);
    moody("verify").exits(0);
    MoodyDisk.REFUSALS.set(1000);
    assertThat(moody("verify", "--repair", "--verbose").exits(3).err())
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
                    "moody://" + table + "/broken",
                    "--conf",
                    MoodyDisk.SETTING)
                .exits(3)
                .err())
        .hasLineCount(1)
        .contains("Input/output error");
  }

  @Test
  void anExecutorThatCannotSeeTheTableSaysSo() throws IOException {
    Workspace elsewhere =
        new Workspace(table.toString(), new Configuration(), Table.Keeps.ROWS, "run");
    assertThatThrownBy(() -> elsewhere.compute(new Block(new Range(3, 9), Method.DIRECT)))
        .hasMessageContaining("The executors cannot see " + table);
    assertThat(table).isEmptyDirectory();
  }

  @Test
  void aRunWhoseBlockIsNotInTheTableFails() {
    MoodyDisk.FORGETS.set(true);
    assertThat(moody("tabulate", "100", "--out").exits(3).err())
        .contains("lacks the fields of 3 ≤ N ≤ 100");
  }

  @Test
  void aSecondAttemptWritesNothingAndALostLeaseMovesNothing() throws IOException {
    Table opened = Table.open(Folders.copy(sound, table).toString(), new Configuration());
    Block block = opened.inventory().finished().get(0);
    List<String> before = Folders.stamps(table);
    try (Lease lease = new Lease(opened)) {
      lease.workspace().compute(block);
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
}
