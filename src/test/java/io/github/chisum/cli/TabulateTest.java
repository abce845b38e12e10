package io.github.chisum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.layers.fields.FieldStatistics;
import io.github.chisum.stats.Statistic;
import io.github.chisum.table.Layers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TabulateTest {
  @TempDir Path folder;

  @Test
  void theRowsAreTheDefinitions() {
    Run run = Run.ok("tabulate", "-2000", "-3", "--out", folder);
    assertThat(run.out())
        .contains(
            "611 rows by the full formula",
            "kernel: vector",
            "N mod 24",
            folder + "/fields",
            "SELECT");
    assertThat(run.err()).startsWith("Computing 1 block by direct");
    List<String> expected = new ArrayList<>();
    for (long n : Naive.fields(3, 2000)) {
      long[] e = Naive.sums(n, 12);
      expected.add(
          LongStream.of(
                  -n,
                  n,
                  Naive.classNumber(n),
                  e[0],
                  e[1],
                  e[2],
                  e[3],
                  e[4],
                  e[5],
                  Naive.kronecker(-n, 2),
                  Naive.kronecker(-n, 3),
                  Naive.omega(n))
              .mapToObj(Long::toString)
              .collect(Collectors.joining(",", "", ",direct,true")));
    }
    assertThat(Duck.query(folder, "FROM {fields}")).isEqualTo(expected);
    assertThat(Run.sql(folder, "SELECT * FROM fields")).isEqualTo(expected);
    assertThat(
            String.join(
                " ",
                Duck.query(
                    folder, "SELECT column_name, column_type FROM (DESCRIBE FROM {fields})")))
        .isEqualTo(
            "d,BIGINT n,BIGINT h,BIGINT e0,BIGINT e1,BIGINT e2,BIGINT e3,BIGINT e4,BIGINT e5,BIGINT"
                + " chi2,INTEGER chi3,INTEGER omega,INTEGER method,VARCHAR full_check,BOOLEAN");
  }

  @Test
  void oneCoreAndTwoGiveTheSameFiles() throws IOException {
    for (int cores = 1; cores <= 2; cores++) {
      Run.ok(
          "tabulate",
          "1.04e6",
          "5e6",
          "--out",
          folder.resolve("on" + cores),
          "--master",
          "local[" + cores + "]");
    }
    List<Path> files = Folders.files(folder.resolve("on1"));
    assertThat(files).hasSameSizeAs(Folders.files(folder.resolve("on2")));
    for (Path file : files) {
      assertThat(Files.mismatch(file, Path.of(file.toString().replace("/on1/", "/on2/"))))
          .as("%s", file)
          .isEqualTo(-1);
    }
  }

  @Test
  void aWholeTableIsPlannedWithin320MegabytesWhateverTheTaskMemory() {
    String dryRun = "tabulate 2^40 --dry-run --master spark://127.0.0.1:1 --out";
    Run ample =
        Run.ok(
            words(
                dryRun,
                folder,
                "--conf=spark.executor.cores=4",
                "--conf=spark.executor.memory=14g"));
    assertThat(ample.out())
        .contains("by shanks")
        .containsPattern("at most 3[012]\\d\\.\\d MB for each running task")
        .isEqualTo(Run.ok(words(dryRun, folder)).out());
  }

  private static Object[] words(String line, Object... more) {
    return Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray();
  }

  @Test
  void aPlantedErrorFailsTheRunAndPublishesNothingOfItsBlock() throws IOException {
    System.setProperty("chisum.kernel", PlantedKernel.class.getName());
    try {
      Run run = Run.of("tabulate", "2000", "--out", folder, "--master", "local[1,3]").exits(1);
      assertThat(run.err())
          .contains("D = -1019: the short sum gives h = 15, but the full formula gives 13.");
    } finally {
      System.clearProperty("chisum.kernel");
    }
    assertThat(Folders.files(folder))
        .extracting(file -> file.getFileName().toString())
        .noneMatch(name -> name.startsWith("n-"));
  }

  @Test
  void aRangeWithNoFieldGivesAnEmptyTable() {
    Run.ok("tabulate", "0", "--out", folder, "--groups");
    Run.ok("tabulate", "1", "2", "--out", folder);
    Run.ok("tabulate", "25", "30", "--out", folder);
    assertThat(
            Duck.query(
                folder, "SELECT count(*) FROM {fields} UNION ALL SELECT count(*) FROM {moments}"))
        .containsExactly("0", "0");
    assertThat(Run.sql(folder, "SELECT count(*) FROM fields")).containsExactly("0");
    Run.ok("verify", folder);
    Run.ok("report", folder);
  }

  @Test
  void noRowsKeepsTheSameStatisticsAndNeverPassesForFields() {
    Path rows = folder.resolve("rows");
    Path bare = folder.resolve("bare");
    Run.ok("tabulate", "2e4", "--out", rows);
    Run.ok("tabulate", "2e4", "--out", bare, "--no-rows");
    assertThat(bare.resolve("fields")).doesNotExist();
    for (Statistic statistic : FieldStatistics.ALL) {
      assertThat(bare.resolve(Layers.FIELDS.statisticsFile(statistic)))
          .hasSameBinaryContentAs(rows.resolve(Layers.FIELDS.statisticsFile(statistic)));
    }
    Run.of("tabulate", "3e4", "--out", bare).isRefused("holds statistics alone");
    Run.of("tabulate", "3e4", "--out", rows, "--no-rows").isRefused("would leave incomplete");
    Run.of("sql", bare, "SELECT * FROM fields").isRefused("--no-rows");
    assertThat(Run.ok("verify", bare).out()).contains("no rows to check");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1x6|not a number",
        "2^64|too large",
        "9^9^9|not a number",
        "1e999999999|too large",
        "2^44+1|beyond 2^44",
        "2^33 --method direct|beyond 2^32",
        "9 5|swap them",
        "1 2 3|A range is",
        "100 --method fast|--method",
        "100 --fast|no option '--fast'",
        "2^63-1|no range"
      })
  void badArgumentsAreRefusedBeforeAnythingIsWritten(String arguments, String reason) {
    Run.of(words("tabulate " + arguments, "--out", folder.resolve("t"))).isRefused(reason);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void nothingOfTheUsersIsOverwritten() throws IOException {
    Path thesis = Files.writeString(folder.resolve("thesis.tex"), "mine");
    Run.of("tabulate", "100", "--out", folder)
        .isRefused("already holds something else (thesis.tex)");
    Run.of("tabulate", "100", "--out", thesis).isRefused("is a file");
    Run.of("theorems", "100", "--out", folder).isRefused("already holds");
    assertThat(Run.of("tabulate", "100", "--out", thesis.resolve("below")).exits(3).err())
        .contains("Cannot create the folder " + thesis)
        .hasLineCount(1);
    assertThat(Folders.files(folder)).containsExactly(thesis);
    assertThat(thesis).hasContent("mine");
  }

  @Test
  void aDryRunEstimatesAndWarns() {
    Matcher rows =
        Pattern.compile("Rows +about ([\\d,]+)")
            .matcher(Run.ok("tabulate", "2^28-1", "--out", folder, "--dry-run").out());
    assertThat(rows.find()).isTrue();
    assertThat(Long.parseLong(rows.group(1).replace(",", ""))).isCloseTo(81_594_634, within(1000L));
    assertThat(Run.ok("tabulate", "2^44", "--out", folder, "--dry-run").err())
        .contains("days", "fill the disk");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b 'c' \"d\" [e] {f,g} é*?", "50%20 #1 a:b \\ $x"})
  @Tag("slow")
  void anOddPathWorksInEveryCommand(String name) throws IOException {
    Path table = folder.resolve(name);
    Run.ok("tabulate", "200", "--out", table);
    assertThat(Run.sql(table, "SELECT count(*) FROM fields, coverage")).containsExactly("62");
    Path list = Files.writeString(folder.resolve(name + ".csv"), "-163,1\n");
    Run.ok("verify", table, "--against", list);
    Run.ok("classno", "--input", list);
    Run.ok("report", table);
    assertThat(table.resolve("report.html")).exists();
    Run.ok("theorems", "20", "--out", folder.resolve("t" + name));
    assertThat(folder.resolve("t" + name).resolve("theorems.parquet")).exists();
  }
}
