package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One Spark for many queries, over the stored table to 300. */
class TrapsTest {
  private static Cluster cluster;
  private static io.github.chisum.table.Table table;

  private final List<String> notes = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    cluster = new Cluster(Map.of("spark.sql.shuffle.partitions", "2"));
    table = io.github.chisum.table.Table.open("src/test/resources/format-1", cluster.hadoop());
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private List<String> rows(String script) throws IOException {
    List<String> rows = new ArrayList<>();
    new SqlSession(cluster, table, null, notes::add, Progress.SILENT)
        .run(
            script,
            result -> result.rows().forEachRemaining(row -> rows.add(row.toString())),
            null);
    return rows;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "SELECT count(*) FROM fields WHERE n < 10^2|pow(10, 6)",
        "SELECT -10^6-3|pow(10, 6)",
        "SELECT h^2, 2^omega FROM fields|pow(10, 6)",
        "WITH t AS (SELECT 10 AS b) SELECT b^n FROM t, fields|pow(10, 6)",
        "SELECT count(*) FROM fields WHERE d % 8 = 1|pmod",
        "SELECT count_if(mod(d, 8) IN (1, 5)) FROM fields|pmod",
        "SELECT * FROM (SELECT x % 8 AS r FROM (SELECT d AS x FROM fields)) WHERE 1 = r|pmod",
        "WITH t AS (SELECT d AS x FROM fields) SELECT count(*) FROM t a, t b WHERE b.x % 4 ="
            + " 1|pmod",
        "SELECT CASE -n % 4 WHEN 1 THEN 'odd' END FROM fields|pmod",
        "SELECT 1 WHERE EXISTS (SELECT 1 FROM orders WHERE (d DIV 4) % 4 > 1)|pmod",
        "SELECT d FROM twelfths WHERE e % 2 = 1|pmod",
        "SELECT d FROM fields WHERE class_group(d) = array(2, 4)|abelian_group(array(2, 4))",
        "SELECT d FROM fields WHERE class_group(d) IN (array(2), array(1))|abelian_group(array(1))",
        "SELECT h FROM fields WHERE d = -1000003|covers 3 ≤ N ≤ 300",
        "SELECT count(*) FROM fields WHERE n <= 1e7|covers",
        "SELECT count(*) FROM (SELECT -d AS size FROM fields) WHERE size BETWEEN 200 AND"
            + " 400|covers",
        "SELECT count(*) FROM fields a, fields b WHERE a.n = 3 AND abs(b.d) > 1000|covers",
        "SELECT count(*) FROM orders WHERE n IN (12, 304)|covers"
      })
  void aTrapGetsOneLine(String query, String line) throws IOException {
    rows(query);
    assertThat(notes).singleElement().asString().contains(line).hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT '10^6', 'd % 8 = 1' /* 10^6 */ FROM fields -- WHERE d % 8 = 1",
        "SELECT n ^ h, n ^ 1 FROM fields",
        "SELECT d FROM fields WHERE class_group(d) IN (array(4, 2), abelian_group(array(3, 2)))",
        "SELECT count(*) FROM fields WHERE interval_sums(d, 2) = array(1, -1)",
        "SELECT count(*) FROM fields WHERE d % 2 = 0 OR d % 3 <> 0 OR d % 8 = -7 OR n % 8 = 7",
        "SELECT count(*) FROM fields WHERE pmod(d, 8) = 1 OR abs(d % 8) = 7 OR -d % 8 = 7",
        "SELECT count(*) FROM fields WHERE (d % 8 + 8) % 8 = 1 OR d * d % 8 = 1 OR d % 8 IN (1,"
            + " -7)",
        "SELECT count(*) FROM (SELECT n AS d FROM fields) WHERE d % 8 = 7",
        "SELECT count(*) FROM fields WHERE e0 > 0 AND e0 % 2 = 1",
        "SELECT count(*) FROM fields WHERE n > 100 AND h < 1e9",
        "SELECT count(*) FROM fields WHERE n < 303 AND d < 0",
        "SELECT * FROM VALUES (1000003) t(n) WHERE n = 1000003"
      })
  void aQueryThatIsRightGetsNone(String query) throws IOException {
    assertThat(rows(query)).isNotEmpty();
    assertThat(notes).isEmpty();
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
