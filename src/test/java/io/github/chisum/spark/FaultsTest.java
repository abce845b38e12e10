package io.github.chisum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.FaultyKernel;
import io.github.chisum.Folders;
import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Twelfths;
import io.github.chisum.table.Forger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs in which the sieve errs once. */
class FaultsTest {
  @TempDir Path folder;

  private Run tabulate(String table, String arguments) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "tabulate",
                    "--method",
                    "sieve",
                    "--master",
                    "local[1,3]",
                    "--out",
                    folder.resolve(table)),
                Stream.of(arguments.split(" ")))
            .toArray());
  }

  private Run withFault(boolean companion, String arguments) {
    try (FaultyKernel.Fault unused =
        new FaultyKernel.Fault(FaultyKernel.Site.COUNT, companion, 6).plant()) {
      return tabulate("table", arguments);
    }
  }

  private List<String> digests(String table) {
    return Duck.query(folder.resolve(table), "SELECT n_from, sha256 FROM {coverage}");
  }

  @ParameterizedTest
  @CsvSource({
    "false, , 3e5, 'In 3 ≤ N ≤ 300,000, the Kronecker–Hurwitz checksum'",
    "true, , 3e5 --no-rows, the checksum on the companions",
    "true, 1e5, 262143, the checksum on the companions",
    "false, 1e5 --no-rows, 262143 --no-rows, group law",
    "true, , 1e9 1.0002e9, the companion's h",
    "false, , 1e9 1.0002e9 --no-rows, group law"
  })
  void aFaultFailsTheRunStaysOnRecordAndIsRepaired(
      boolean companion, String before, String arguments, String finding) {
    Path table = folder.resolve("table");
    if (before != null) {
      tabulate("table", before).exits(0);
      tabulate("sound", before).exits(0);
    }
    String repair = "chisum verify " + table + " --repair";
    assertThat(withFault(companion, arguments).exits(1).err()).contains(finding, repair);
    assertThat(tabulate("table", arguments).exits(1).err()).contains(finding, repair);
    assertThat(Run.of("status", table).exits(1).err()).contains("a check has failed");
    assertThat(Run.ok("verify", table, "--repair").out()).contains("is whole");
    tabulate("table", arguments).exits(0);
    tabulate("sound", arguments).exits(0);
    assertThat(digests("table")).isEqualTo(digests("sound"));
    Run.ok("status", table);
  }

  /** Leaves a table as a run does that is killed after its last block. */
  private Path stoppedBeforeItsChecks(String arguments) throws IOException {
    withFault(true, arguments).exits(1);
    Path table = folder.resolve("table");
    Files.delete(Folders.files(table.resolve("_chisum/failed")).get(0));
    return table;
  }

  @Test
  void blocksThatAreNotYetCheckedNeverPassForChecked() throws IOException {
    Path table = stoppedBeforeItsChecks("3e5");
    Run.of("sql", table, "SELECT count(*) FROM fields").isRefused("not checked yet");
    Run.of("status", table).exits(3);
    List<String> rows = Folders.stamps(table.resolve("fields"));
    assertThat(tabulate("table", "4e5").exits(1).err())
        .contains("In 3 ≤ N ≤ 400,000, the checksum on the companions");
    assertThat(Folders.stamps(table.resolve("fields"))).containsAll(rows);
    assertThat(Run.of("verify", table).exits(1).out())
        .contains("checksum on the companions", "D = -");
  }

  @ParameterizedTest
  @CsvSource({"3e5, checksum on the companions", "4e5, another digest"})
  void norDoTheyWithoutRows(String to, String finding) throws IOException {
    stoppedBeforeItsChecks("3e5 --no-rows");
    assertThat(tabulate("table", to + " --no-rows").exits(1).err()).contains(finding);
  }

  @Test
  void anAttemptThatDiffersFromThePublishedOneIsAFailedCheck() throws IOException {
    Path table = stoppedBeforeItsChecks("2e5");
    Files.delete(Folders.files(table.resolve("fields")).get(0));
    assertThat(tabulate("table", "2e5").exits(1).err()).contains("differ in their digests");
    assertThat(table.resolve("fields")).isEmptyDirectory();
    Run.ok("verify", table, "--repair");
  }

  @Test
  void verifyGivesTheGroupLawToRowsPastAGap() throws IOException {
    Path table = folder.resolve("table");
    tabulate("table", "2000000 2060000").exits(0);
    assertThat(Run.ok("verify", table).out()).contains("group law holds", "not a proof");
    new Forger(
            table,
            2_000_003,
            (rows, row) -> {
              for (int k = 0; k < Rows.SUMS; k++) {
                rows.e[k][row] += 1536 * Twelfths.ofG(k);
              }
            })
        .writeRows()
        .writeTally();
    assertThat(Run.of("verify", table).exits(1).out())
        .contains("D = -2000003: the companion's h", "group law");
  }

  @Test
  void aTableOfTheFirstReleaseSaysThatItHadOnlySamplesUntilItIsChecked() throws IOException {
    Path table = folder.resolve("table");
    tabulate("table", "2000000 2060000").exits(0);
    Files.delete(table.resolve("_chisum/checked"));
    assertThat(Run.ok("status", table).err()).contains("checked only samples");
    Run.ok("verify", table, "--repair");
    Run status = Run.ok("status", table, "2e6", "2.06e6");
    assertThat(status.err()).isEmpty();
    assertThat(status.out()).contains("is finished", "passed the group law");
    assertThat(Run.of("status", table, "2.06e6").exits(3).out())
        .contains("lacks 3 ≤ N ≤ 1,999,999");
  }

  @Test
  void statusSpeaksOfUncheckedBlocksOfEveryMethod() throws IOException {
    Path table = Folders.copy(Path.of("src/test/resources/format-1"), folder.resolve("table"));
    Run old = Run.ok("status", table);
    assertThat(old.err()).contains("3 ≤ N ≤ 300 is from chisum 1.0");
    assertThat(old.out()).contains("3 ≤ N ≤ 300 passed only the checks of chisum 1.0");
    Files.writeString(table.resolve("_chisum/checked"), "CHECKSUMS 3 200\n");
    assertThat(Run.of("status", table).exits(3).err()).contains("201 ≤ N ≤ 300 is not checked yet");
  }
}
