package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.store.RunLock;
import io.github.chisum.store.SmallDisk;
import io.github.chisum.store.Store;
import io.github.chisum.table.write.Lease;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir static Path whole;
  @TempDir Path folder;

  private static Run tabulate(Object table, String from, String to) {
    return Run.of(
        "tabulate", from, to, "--method", "sieve", "--out", table, "--conf", SmallDisk.SETTING);
  }

  @BeforeAll
  static void undisturbed() {
    tabulate(whole, "3", "5e5").exits(0);
  }

  private void assertWhole() {
    assertThat(Duck.fingerprint(folder)).isEqualTo(Duck.fingerprint(whole));
    Run.ok("verify", folder);
  }

  @Test
  void separateAndWiderRangesComputeOnlyWhatIsMissing() throws IOException {
    tabulate(folder, "3", "1e5").exits(0);
    assertThat(tabulate(folder, "3e5", "4e5").out()).contains("1 gap (100,001 ≤ N ≤ 299,999)");
    assertThat(Run.ok("sql", folder, "SELECT 1").err()).contains("1 gap");
    List<String> before = Folders.stamps(folder.resolve("fields"));
    assertThat(tabulate(folder, "3", "5e5").out()).doesNotContain("gap");
    assertThat(Folders.stamps(folder.resolve("fields"))).containsAll(before);
    assertWhole();
  }

  @Test
  void moreTalliesThanTheDriverMergesGiveTheSameStatistics() throws IOException {
    try (Lease lease =
        new Lease(Table.toWrite(folder.toString(), new Configuration(), Tables.WHOLE))) {
      for (long from = 3; from < 700; from += 10) {
        Tables.compute(lease.workspace(), new Block(new Range(from, from + 9), Method.DIRECT));
      }
    }
    tabulate(folder, "3", "5e5").exits(0);
    assertThat(Duck.fingerprint(folder)).isEqualTo(Duck.fingerprint(whole));
  }

  @Test
  void aRepeatedCommandWritesNothing() throws IOException {
    List<String> before = Folders.stamps(whole);
    assertThat(tabulate(whole, "3", "5e5").exits(0).err()).contains("already holds");
    assertThat(Folders.stamps(whole)).isEqualTo(before);
  }

  @Test
  void aRunCutBetweenTallyAndRowsIsFinished() throws IOException {
    Folders.copy(whole, folder);
    Files.delete(Folders.files(folder.resolve("fields")).get(1));
    Files.writeString(
        Files.createDirectories(folder.resolve("_chisum/work/dead")).resolve("half"), "PAR1");
    Run.of("sql", folder, "SELECT count(*) FROM fields").isRefused("the fields are missing");
    assertThat(tabulate(folder, "3", "5e5").out()).contains("1 new block ");
    assertThat(folder.resolve("_chisum/work")).isEmptyDirectory();
    assertWhole();
  }

  @Test
  void aFullDiskLosesNothing() throws IOException {
    SmallDisk.FREE.set(1_500_000);
    try {
      Run run =
          Run.of(
              "tabulate",
              "5e5",
              "--method",
              "sieve",
              "--out",
              "small://" + folder,
              "--conf",
              SmallDisk.SETTING,
              "--master",
              "local[1]");
      assertThat(run.exits(3).err()).contains("No space left on device", "same command again");
    } finally {
      SmallDisk.FREE.set(Long.MAX_VALUE);
    }
    List<String> kept = Folders.stamps(folder.resolve("fields"));
    assertThat(Duck.query(folder, "SELECT count(*) BETWEEN 1 AND 150000 FROM {fields}"))
        .containsExactly("true");
    tabulate("small://" + folder, "3", "5e5").exits(0);
    assertThat(Folders.stamps(folder.resolve("fields"))).containsAll(kept);
    assertWhole();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "small://"})
  void aSecondRunIsRefusedAndAnOldTaskIsShutOut(String scheme) throws IOException {
    Configuration conf = new Configuration();
    conf.set("fs.small.impl", SmallDisk.class.getName());
    Workspace old;
    try (Lease lease = new Lease(Table.toWrite(scheme + folder, conf, Tables.WHOLE))) {
      old = lease.workspace();
      tabulate(scheme + folder, "3", "100").isRefused("Another run is writing");
    }
    assertThatThrownBy(() -> Tables.compute(old, new Block(new Range(3, 50), Method.DIRECT)))
        .hasMessageContaining("is gone");
    tabulate(scheme + folder, "3", "100").exits(0);
  }

  @Tag("slow")
  @Test
  void aRunWithNoHeartbeatIsTakenForDead() throws IOException {
    Files.createFile(Files.createDirectories(folder.resolve("_chisum/work/dead")).resolve("alive"));
    tabulate("small://" + folder, "3", "5e5").exits(0);
    assertThat(folder.resolve("_chisum/work")).isEmptyDirectory();
    assertWhole();
  }

  /** Where each node has locks of its own, both runs get theirs. */
  @Test
  void aRunOnAnotherMachineKeepsThisOneOutAndADeadOneOnThisMachineDoesNot() throws Exception {
    Store store = new Store(folder.toString(), new Configuration());
    Path alive = folder.resolve("_chisum/work/other/alive");
    String thisMachine;
    store.makeFolder("_chisum/work");
    try (Closeable unused =
        RunLock.take(store, "_chisum/lock of another node", "_chisum/work", "other")) {
      thisMachine = Files.readString(alive);
      Files.writeString(alive, "another machine");
      tabulate(folder, "3", "100").isRefused("Another run is writing");
      // If the new run listened for a heartbeat now, it would hear one.
      Files.writeString(alive, thisMachine);
      tabulate(folder, "3", "100").exits(0);
    }
  }

  @Test
  void twinAttemptsAtABlockLeaveOneCopy() throws IOException {
    Block block = new Block(new Range(3, 200_000), Method.SIEVE);
    try (Lease lease =
        new Lease(Table.toWrite(folder.toString(), new Configuration(), Tables.WHOLE))) {
      IntStream.range(0, 6)
          .parallel()
          .forEach(
              attempt -> {
                try {
                  Tables.compute(lease.workspace(), block);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
    }
    tabulate(folder, "3", "5e5").exits(0);
    assertWhole();
  }

  @Test
  void aNewerFormatIsRefusedByName() throws IOException {
    Files.writeString(Folders.copy(whole, folder).resolve("_chisum/format"), "format=4\n");
    tabulate(folder, "3", "100").isRefused("format 4");
    Run.of("sql", folder, "SELECT 1").isRefused("format 4");
    Run.of("verify", folder, "--repair").isRefused("format 4");
  }

  @ParameterizedTest
  @CsvSource({"colours=true, 'key ''colours'''", "groups=maybe, 'groups is ''maybe'''"})
  void anUnknownKeyOrValueIsRefusedByName(String line, String reason) throws IOException {
    Files.writeString(
        Folders.copy(whole, folder).resolve("_chisum/format"), "format=2\nrows=true\n" + line);
    Run.of("status", folder).isRefused(reason);
  }
}
