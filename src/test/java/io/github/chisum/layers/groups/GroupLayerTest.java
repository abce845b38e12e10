package io.github.chisum.layers.groups;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.Run;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.Forger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupLayerTest {
  private static final String GROUPS = "SELECT * FROM '%s/groups/*.parquet' ORDER BY n";

  @TempDir static Path whole;
  @TempDir Path table;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "1e4", "--out", whole, "--groups");
    Run.ok("tabulate", "2e4", "--out", whole);
  }

  private static List<String> groups(Path folder) {
    return Duck.query(folder, GROUPS.formatted(folder));
  }

  private static List<String> statistics(Path folder) {
    return Stream.of("FROM {ranks}", "FROM {sylow}")
        .flatMap(query -> Duck.query(folder, query).stream())
        .toList();
  }

  @Test
  void anotherReaderAndTheViewSeeTheSameGroups() {
    assertThat(groups(whole))
        .hasSize(Naive.fields(3, 20_000).length)
        .contains("3,[]", "56,[4]", "84,[2, 2]", "3299,[9, 3]", "3896,[12, 3]");
    assertThat(Run.sql(whole, "SELECT * FROM groups WHERE n = 3299"))
        .containsExactly("-3299,3299,27,\"[9,3]\"");
    assertThat(
            Run.sql(
                whole,
                "SELECT count(*), min(n) FILTER (WHERE p_rank(invariants, 3) = 2) FROM groups JOIN"
                    + " fields USING (d, n, h) WHERE invariants = class_group(d)"))
        .containsExactly(groups(whole).size() + ",3299");
  }

  @Test
  void theStatisticsAreThoseOfTheRows() {
    String parts =
        "WITH parts AS (SELECT n, p, [gcd(x, (p ** 9)::BIGINT) FOR x IN invariants IF x % p = 0] AS"
            + " part FROM '"
            + whole
            + "/groups/*.parquet', (SELECT unnest([2, 3, 5, 7, 11, 13, 17, 19]) AS p)) ";
    assertThat(Duck.query(whole, "SELECT octave, p, rank, fields, least_n FROM {ranks}"))
        .isEqualTo(
            Duck.query(
                whole,
                parts
                    + "SELECT floor(log2(n))::INT, p, len(part), count(*), min(n) FROM parts GROUP"
                    + " BY ALL ORDER BY ALL"));
    assertThat(Duck.query(whole, "SELECT p, invariants, fields, least_n FROM {sylow}"))
        .isEqualTo(
            Duck.query(
                whole,
                parts
                    + "SELECT p, part, count(*), min(n) FROM parts WHERE p > 2 GROUP BY ALL ORDER"
                    + " BY ALL"));
    // Π(1 − 3^−i) is 0.560126, and the groups have 1, 2, 48 and 108 automorphisms.
    assertThat(
            Duck.query(
                whole,
                "SELECT round(0.560126 / cohen_lenstra)::INT FROM {sylow} WHERE p = 3 AND"
                    + " invariants IN ([], [3], [3, 3], [9, 3])"))
        .containsExactly("1", "2", "48", "108");
    assertThat(
            Duck.query(
                whole,
                "SELECT DISTINCT p, rank, round(cohen_lenstra, 4) FROM {ranks} WHERE p <= 3 AND"
                    + " rank BETWEEN 1 AND 2 ORDER BY ALL"))
        .containsExactly("2,1,null", "2,2,null", "3,1,0.4201", "3,2,0.0197");
  }

  @Test
  void aGreaterPrimeIsListedWhereItsPartIsNotCyclic() {
    // GP's quadclassunit gives this field the group [23, 23].
    Run.ok("tabulate", "7472983", "7472983", "--out", table, "--groups");
    assertThat(Duck.query(table, "SELECT p, invariants, fields FROM {sylow} WHERE p > 19"))
        .containsExactly("23,[23, 23],1");
  }

  @Test
  void anOldTableGetsGroupsAndItsRowsAreLeftUntouched() throws IOException {
    Folders.copy(Path.of("src/test/resources/format-1"), table);
    List<String> rows = Folders.stamps(table.resolve("fields"));
    Run.of("sql", table, "SELECT * FROM groups").isRefused("tabulate --groups");
    assertThat(Run.ok("tabulate", "100", "--out", table, "--groups", "--dry-run").out())
        .contains("groups: about 9");
    Run.ok("tabulate", "100", "--out", table, "--groups");
    assertThat(Folders.stamps(table.resolve("fields"))).isEqualTo(rows);
    Run.ok("tabulate", "2e4", "--out", table);
    assertThat(groups(table)).isEqualTo(groups(whole));
    assertThat(statistics(table)).isEqualTo(statistics(whole));
    assertThat(Run.ok("verify", table).out()).contains("Every group fits");
  }

  @Test
  void withoutRowsTheStatisticsAreTheSame() {
    Run.ok("tabulate", "1e4", "--out", table, "--no-rows");
    Run.ok("tabulate", "2e4", "--out", table, "--no-rows", "--groups");
    assertThat(table.resolve("groups")).doesNotExist();
    assertThat(statistics(table)).isEqualTo(statistics(whole));
    Run.ok("verify", table);
  }

  @Test
  void groupsThatLagNeverPassForComplete() throws IOException {
    Files.delete(Folders.files(Folders.copy(whole, table).resolve("groups")).get(1));
    Run.of("sql", table, "SELECT count(*) FROM groups")
        .isRefused("10,001 ≤ N ≤ 20,000, where the groups are missing");
    Run.of("status", table).exits(3);
    Files.delete(Folders.files(table.resolve("_chisum/group-tallies")).get(1));
    assertThat(Run.of("verify", table).exits(1).out()).contains("its groups are missing");
    Run.ok("tabulate", "100", "--out", table);
    assertThat(groups(table)).isEqualTo(groups(whole));
  }

  @ParameterizedTest
  @CsvSource({
    "3299, 3, is no group of order",
    "3299, 27, 'given as [27], but its forms make [9, 3]'"
  })
  void aWrongGroupIsFoundAndMendedWithoutTouchingTheRows(long n, int cyclic, String finding)
      throws IOException {
    Folders.copy(whole, table);
    writeCyclicGroup(n, cyclic);
    List<String> rows = Folders.stamps(table.resolve("fields"));
    assertThat(Run.of("verify", table).exits(1).out()).contains(finding);
    Run.ok("verify", table, "--repair");
    assertThat(groups(table)).isEqualTo(groups(whole));
    assertThat(Folders.stamps(table.resolve("fields"))).isEqualTo(rows);
  }

  /** The group is from PARI/GP 2.15.2. */
  @Test
  void verifyFindsACyclicGroupThatShouldHaveRankTwo() throws IOException {
    Run.ok("tabulate", "1e10", "1e10+1000", "--out", table, "--groups");
    writeCyclicGroup(10_000_000_139L, 55_818);
    assertThat(Run.of("verify", table).exits(1).out())
        .contains("given as [55818], but its forms make [18606, 3]");
  }

  @Test
  void aListsGroupsAreCompared() throws IOException {
    Path list =
        Files.writeString(
            table.resolve("list.csv"), "disc,class_group\n-3299,\"[3, 9]\"\n-3896,[36]\n");
    assertThat(Run.of("verify", whole, "--against", list).exits(1).out())
        .contains(
            "Line 3 has the group [36] for -3896, and the table has [12, 3].",
            "1 different",
            "2 groups compared");
  }

  @Test
  void singleFields() {
    assertThat(Run.ok("classno", "-3321607", "-3", "--groups", "--format", "json").out())
        .contains("\"h\":567,\"invariants\":[63,3,3]", "\"invariants\":[]");
    assertThat(Run.ok("explain", "-84").out())
        .contains(
            "[2, 2], or C2 × C2",
            "in 4 genera",
            "(1, 0, 21)",
            "(2, 2, 11)",
            "(3, 0, 7)",
            "(5, 4, 5)");
  }

  /** Rewrites a block's groups, with a cyclic one for the field of n. */
  private void writeCyclicGroup(long n, int order) throws IOException {
    Forger forger = new Forger(table, n, (rows, row) -> {});
    Rows rows = forger.rows();
    Groups right = new GroupFinder(rows.n[rows.size - 1]).of(rows);
    Groups forged = new Groups();
    for (int row = 0; row < rows.size; row++) {
      int[] factors =
          rows.n[row] == n
              ? new int[] {order}
              : Arrays.stream(right.of(row)).mapToInt(Math::toIntExact).toArray();
      forged.set(row, factors, factors.length);
    }
    forger.write(new GroupLayer(), forged::copyTo);
  }

  @Test
  void aStrayFileInATableWithoutGroupsIsSetAside() throws IOException {
    Run.ok("tabulate", "100", "--out", table);
    Files.writeString(Files.createDirectory(table.resolve("groups")).resolve("notes.txt"), "mine");
    Files.writeString(table.resolve("_chisum/format"), "format=1\nrows=true\ngroups=false\n");
    assertThat(Run.ok("status", table).out()).doesNotContain("groups");
    assertThat(Run.of("tabulate", "200", "--out", table, "--groups").exits(1).err())
        .contains("--repair");
    assertThat(Run.ok("verify", table, "--repair").out())
        .contains("groups/notes.txt is no part", "kept in");
    Run.ok("tabulate", "200", "--out", table, "--groups");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SELECT * FROM groups WHERE invariants = [3, 3]|Write array(3, 3)",
        "SELECT invariants[0] FROM groups|group_exponent(invariants)",
        "SELECT invariants FROM fields|is in the view groups"
      })
  void aCommonMistakeWithGroupsGetsAHint(String query, String hint) {
    assertThat(Run.of("sql", "src/test/resources/format-1.1", query).exits(2).err()).contains(hint);
  }

  @Test
  void aGroupInAnotherConventionIsRefused() {
    Run.of(
            "sql",
            "src/test/resources/format-1.1",
            "SELECT count(*) FROM sylow WHERE invariants = array(1)")
        .isRefused("abelian_group(array(1))");
  }
}
