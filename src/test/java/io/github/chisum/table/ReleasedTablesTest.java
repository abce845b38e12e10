package io.github.chisum.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.query.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables that released versions wrote open whole, and can be extended. */
class ReleasedTablesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path folder;

  private void copy(String name) throws IOException {
    Folders.copy(RESOURCES.resolve(name), folder);
  }

  private void assertExtends(String... flags) {
    Run.ok(
        Stream.concat(Stream.of("tabulate", "1000", "--out", folder), Stream.of(flags)).toArray());
    Run.ok("verify", folder);
    assertThat(Duck.query(folder, "SELECT n, h FROM {fields} WHERE n <= 1000 ORDER BY n"))
        .isEqualTo(
            Arrays.stream(Naive.fields(3, 1000))
                .mapToObj(n -> n + "," + Naive.classNumber(n))
                .toList());
  }

  @Test
  void versionOneZero() throws IOException {
    copy("format-1");
    Run.ok("verify", folder);
    assertThat(Run.sql(folder, "SELECT n FROM fields ORDER BY n"))
        .isEqualTo(Arrays.stream(Naive.fields(3, 300)).mapToObj(Long::toString).toList());
    assertExtends();
  }

  @Test
  void versionOneOneKeepsItsGroupsAndItsChecks() throws IOException {
    copy("format-1.1");
    assertThat(Run.ok("status", folder).out())
        .contains(
            "fields and groups",
            "3 ≤ N ≤ 200 passed both checksums",
            "3,200 ≤ N ≤ 3,300 passed the group law");
    Run.ok("verify", folder);
    assertThat(Run.sql(folder, "SELECT invariants FROM groups WHERE n IN (56, 3299) ORDER BY n"))
        .containsExactly("[4]", "\"[9,3]\"");
    assertExtends();
  }

  /** The sum of h and the group are from PARI/GP 2.15.2. */
  @Test
  void versionOneTwoKeepsEveryLayer() throws IOException {
    copy("format-2");
    Run.ok("status", folder, "200", "--groups", "--base", "10", "--extremes");
    Run.ok("verify", folder);
    assertThat(
            Run.sql(
                folder,
                "SELECT (SELECT sum(h) FROM fields WHERE method = 'shanks'), (SELECT invariants"
                    + " FROM groups WHERE n = 10000000007), (SELECT e0 FROM sums_10 WHERE n = 163),"
                    + " (SELECT s_max FROM extremes WHERE n = 163)"))
        .containsExactly("2128695,\"[23872,4]\"," + Naive.sums(163, 10)[0] + ",9");
    assertExtends("--base", "10", "--extremes");
  }

  /** The sum of h is from PARI/GP 2.15.2. */
  @Test
  void versionOneThreeKeepsItsFamilyAndEveryLayer() throws IOException {
    copy("format-3");
    assertThat(Run.ok("status", folder, "600", "--groups", "--base", "10", "--extremes").out())
        .contains("a prime N ≡ 7 mod 8", "chisum 1.3.0");
    assertThat(
            Run.sql(
                folder,
                "SELECT (SELECT sum(h) FROM groups WHERE n >= 1e10), (SELECT e1 FROM sums_10 WHERE"
                    + " n = 599), (SELECT h FROM extremes WHERE n = 599)"))
        .containsExactly("515770," + Naive.sums(599, 10)[1] + "," + Naive.classNumber(599));
    Run.ok(
        "tabulate",
        "1000",
        "--primes",
        "--mod",
        "8:7",
        "--base",
        "10",
        "--extremes",
        "--out",
        folder);
    Run.ok("verify", folder);
  }

  /** The tests of Python ask the same of DuckDB. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "format-1",
        "format-1-no-rows",
        "format-1.1",
        "format-2",
        "format-2-by-1.4",
        "format-3",
        "format-3-no-twelfths"
      })
  void everyViewOfEveryReleaseIsRead(String name) throws IOException {
    Path table = RESOURCES.resolve(name);
    Set<String> views = Source.of(Table.open(table.toString(), new Configuration())).keySet();
    List<String> counts =
        Run.sql(
            table,
            views.stream()
                .map(view -> "SELECT '" + view + "', count(*) FROM " + view)
                .collect(Collectors.joining(" UNION ALL ")));
    assertThat(counts)
        .hasSameSizeAs(views)
        .noneMatch(count -> count.matches("(fields|coverage|orders|groups|sums|extremes),0"));
    assertThat(Run.sql(table, "SELECT fields FROM class_numbers WHERE h = 1"))
        .containsExactly(name.equals("format-3") ? "1" : "9");
  }

  /** The tallies are compared unpacked, since what gzip makes of them depends on the JDK. */
  @Test
  void theSameCommandsStillWriteTheTalliesOfVersionOneTwo() throws IOException {
    Run.ok("tabulate", "200", "--out", folder, "--groups", "--base", "10", "--extremes");
    Run.ok("tabulate", "1e10", "1e10+150", "--out", folder, "--method", "shanks", "--base", "10");
    Path released = RESOURCES.resolve("format-2");
    List<Path> tallies =
        Folders.files(released).stream()
            .filter(file -> file.toString().endsWith(".tally"))
            .toList();
    assertThat(tallies).hasSize(7);
    for (Path tally : tallies) {
      // The name ends in the method, which for the sums is now a quicker one.
      String start = released.relativize(tally).toString().replaceFirst("[a-z]+\\.tally$", "");
      Path same =
          Folders.files(folder).stream()
              .filter(file -> folder.relativize(file).toString().startsWith(start))
              .findFirst()
              .orElseThrow();
      assertThat(unpacked(same)).as("%s", tally).isEqualTo(unpacked(tally));
    }
  }

  private static byte[] unpacked(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return in.readAllBytes();
    }
  }
}
