package io.github.chisum.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.spark.ChisumFunctions;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> to(String bound) {
    return spark.read().format("chisum").option("to", bound).load();
  }

  private static String plan(Dataset<Row> query) {
    return query.queryExecution().executedPlan().toString();
  }

  @Test
  void itIsTheStoredTable() {
    Dataset<Row> stored =
        spark.read().parquet("src/test/resources/format-1/fields").drop("method", "full_check");
    assertThat(to("300").drop("method", "full_check").collectAsList())
        .isEqualTo(stored.orderBy("n").collectAsList());
  }

  @Test
  void theTotalsAreThoseOfPari() {
    Dataset<Row> fields =
        spark.read().format("chisum").option("to", "1e6").option("method", "sieve").load();
    assertThat(fields.selectExpr("count(*)", "sum(h)").first()).hasToString("[303968,93532818]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n < 20",
        "n <= 20 AND n > 4",
        "d >= -20",
        "d > -20",
        "d < -280",
        "d = -163",
        "n IN (3, 5, 163, NULL)",
        "n < 8 OR d <= -295",
        "n < 50 AND h = 1",
        "n < 8 OR h = 14",
        "NOT n < 290",
        "n <> 7",
        "n <=> 7",
        "d > 0",
        "n > -9223372036854775808",
        "d < 9223372036854775807",
        "n < 19.5",
        "n IS NULL"
      })
  void aFilterKeepsJustItsRows(String filter) {
    String columns = "d, n, h";
    Dataset<Row> expected =
        spark.sql(
            "VALUES "
                + Arrays.stream(Naive.fields(3, 300))
                    .mapToObj(n -> "(-" + n + "L, " + n + "L, " + Naive.classNumber(n) + "L)")
                    .collect(Collectors.joining(", "))
                + " AS t("
                + columns
                + ")");
    assertThat(to("300").where(filter).select("d", "n", "h").collectAsList())
        .isEqualTo(expected.where(filter).collectAsList());
  }

  @Test
  void filtersAndColumnsCutTheWork() {
    Dataset<Row> query = to("2^44").where("d = -612556842419").select("h");
    assertThat(plan(query)).contains("ColumnarToRow", "612,556,842,419 ≤ N ≤ 612,556,842,419");
    assertThat(query.first().getLong(0)).isEqualTo(192_199);
    assertThat(plan(to("1e8").select("h"))).contains("computes CLASS_NUMBERS");
    assertThat(plan(to("1e8").select("n"))).contains("computes DISCRIMINANTS");
    assertThat(plan(to("1e8").select("e3"))).contains("computes TWELFTHS");
  }

  @Test
  void itReportsItsSize() {
    // Spark reckons 8 bytes for a row, and 8 for a BIGINT.
    assertThat(
            to("1e6")
                .select("h")
                .queryExecution()
                .optimizedPlan()
                .stats()
                .sizeInBytes()
                .longValue())
        .isEqualTo(16 * 303_968);
  }

  @Test
  void badOptionsAreRefused() {
    assertThatThrownBy(() -> spark.read().format("chisum").load())
        .hasMessageContaining("needs a bound");
    assertThatThrownBy(() -> to("2^50")).hasMessageContaining("beyond 2^44");
    assertThatThrownBy(() -> spark.read().format("chisum").option("too", "9").load())
        .hasMessageContaining("no option 'too'");
  }

  @Test
  void oneCallRegistersFunctionsThatAgreeWithIt() {
    ChisumFunctions.register(spark);
    assertThat(
            to("3000")
                .where(
                    "is_fundamental(d) AND class_number(d) = h AND interval_sums(d, 12)[0] = e0 AND"
                        + " kronecker(d, 3) = chi3")
                .count())
        .isEqualTo(Naive.fields(3, 3000).length);
  }
}
