package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.query.Access;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** One Spark for many queries, over the stored table to 300. */
class ScriptsTest {
  private static Cluster cluster;
  private static Table table;

  @BeforeAll
  static void start() throws IOException {
    cluster = new Cluster(Map.of("spark.sql.shuffle.partitions", "2"));
    table = Table.open("src/test/resources/format-1", cluster.hadoop());
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private List<String> rows(String script) throws IOException {
    List<String> rows = new ArrayList<>();
    new SqlSession(cluster, new Access(table), null, Progress.NONE)
        .run(
            script,
            (names, result) -> result.forEachRemaining(row -> rows.add(row.toString())),
            null);
    return rows;
  }

  @Test
  void aScriptIsPartedAtItsOwnSemicolonsAlone() throws IOException {
    assertThat(
            rows(
"""
CREATE TEMP VIEW mine AS SELECT 'a;\\';' AS `x;`; -- it's; here
/* one; /* two; */ three; */ SELECT * FROM mine;;
SELECT r'\\', class_number('-10^6-3'); -- the end
"""))
        .containsExactly("[a;';]", "[\\, 105]");
  }

  @Test
  void theTryFunctionsSurviveAJoin() throws IOException {
    assertThat(
            rows(
                "SELECT w.d FROM VALUES (-23),(-12) w(d) JOIN fields f ON w.d = f.d WHERE"
                    + " try_class_number(f.d) = 3"))
        .containsExactly("[-23]");
    assertThat(
            rows(
                "SELECT try_interval_sums(-12, 4), try_interval_sums(-43, 1),"
                    + " try_interval_sums(-43, 4), try_class_number('x')"))
        .containsExactly("[null, null, [0,3,-3,0], null]");
  }

  @Test
  void ordersCountTheirPrimitiveForms() throws IOException {
    List<String> expected =
        LongStream.rangeClosed(3, 300)
            .filter(n -> n % 4 == 0 || n % 4 == 3)
            .mapToObj(n -> List.of(-n, Naive.primitiveForms(n), Naive.primitiveForms(n)).toString())
            .toList();
    assertThat(
            rows(
                "SELECT d, h, order_class_number(d) FROM orders WHERE d = field_d * conductor *"
                    + " conductor AND hurwitz12 = hurwitz12(n) ORDER BY n"))
        .isEqualTo(expected);
    assertThat(
            rows(
                "SELECT count(*), order_class_number(-288), order_class_number(-6727),"
                    + " hurwitz12(0), hurwitz12(5) FROM orders WHERE h = 1"))
        .containsExactly("[13, 4, 32, -1, 0]");
  }

  @Test
  void hurwitzNumbersObeyKroneckersRelation() throws IOException {
    assertThat(
            rows(
"""
WITH m AS (SELECT id AS m FROM range(1, 76)),
numbers AS (SELECT n, hurwitz12 FROM orders UNION ALL SELECT 0, hurwitz12(0)),
forms AS (SELECT m, sum(hurwitz12) AS x FROM m, range(-20, 21) t, numbers WHERE n = 4*m - t.id*t.id GROUP BY m),
divisors AS (SELECT m, 12 * sum(greatest(id, m DIV id)) AS x FROM m, range(1, 76) WHERE m % id = 0 GROUP BY m)
SELECT count(*) FROM forms JOIN divisors USING (m, x)
"""))
        .containsExactly("[75]");
  }

  @Test
  void aFilterOnOrdersNarrowsWhatIsRead() throws IOException {
    assertThat(rows("EXPLAIN SELECT * FROM orders WHERE n < 2e1").toString())
        .contains("orders [3 ≤ N ≤ 19]");
    assertThat(rows("SELECT n FROM orders WHERE n IN (27, 28, 29, 288) OR d < -298 ORDER BY n"))
        .containsExactly("[27]", "[28]", "[288]", "[299]", "[300]");
    assertThat(rows("SELECT n FROM orders WHERE n < 3")).isEmpty();
  }

  @Test
  void groupsInAnyConventionHaveOneSpelling() throws IOException {
    assertThat(
            rows(
                "SELECT abelian_group(array(2, 4)), abelian_group(array(3, 2)),"
                    + " abelian_group(array(1)), group_exponent(class_group(-3299)),"
                    + " group_exponent(class_group(-163)), order_class_group(-7392),"
                    + " abelian_group(NULL)"))
        .containsExactly("[[4,2], [6], [], 9, 1, [2,2,2,2], null]");
  }
}
