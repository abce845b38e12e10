package io.github.chisum.spark.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.FaultyKernel;
import io.github.chisum.Naive;
import io.github.chisum.SharedSpark;
import io.github.chisum.spark.ChisumFunctions;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(SharedSpark.class)
class SourceTest {
  @TempDir static Path warehouse;
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.sql.warehouse.dir", warehouse.toString())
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

  private static Dataset<Row> bySieve(String bound) {
    return spark.read().format("chisum").option("to", bound).option("method", "sieve").load();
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
  void itHasFamiliesAndGroups() {
    Dataset<Row> family =
        spark.read().format("chisum").option("to", "5000").option("mod", "8:3").load();
    assertThat(family.count())
        .isEqualTo(Arrays.stream(Naive.fields(3, 5000)).filter(n -> n % 8 == 3).count());
    Dataset<Row> primes =
        spark
            .read()
            .format("chisum")
            .option("to", "5000")
            .option("primes", true)
            .option("groups", true)
            .load();
    assertThat(primes.count())
        .isEqualTo(
            Arrays.stream(Naive.fields(3, 5000))
                .filter(n -> n % 2 == 1 && Naive.omega(n) == 1)
                .count());
    // These two are the least primes whose groups are not cyclic.
    assertThat(
            primes
                .where("size(invariants) > 1")
                .selectExpr("concat(n, to_json(invariants))")
                .collectAsList())
        .extracting(row -> row.getString(0))
        .containsExactly("3299[9,3]", "4027[3,3]");
    assertThatThrownBy(
            () -> spark.read().format("chisum").option("to", "9").option("primes", "yes").load())
        .hasMessageContaining("true or false");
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

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n < 1e1",
        "d > -1e1",
        "n < pow(10,1)",
        "abs(d) < 10",
        "-d < 10",
        "2 * n + 1 < 19.5",
        "sqrt(n) < 3",
        "abs(n - 5) <= 4",
        "n / 2 < 4.5",
        "(n < 10 AND h = 1) OR (n = 23 AND h = 4)"
      })
  void whateverSparkHandsOverNarrowsTheScan(String filter) {
    Dataset<Row> query = to("1e10").where(filter).select("n", "h");
    assertThat(plan(query)).containsPattern("chisum \\[3 ≤ N ≤ [89](, 23 ≤ N ≤ 23)?]");
    assertThat(query.collectAsList()).hasToString("[[3,1], [4,1], [7,1], [8,1]]");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String filter(Random random, int depth) {
    if (depth > 0 && random.nextBoolean()) {
      return pick(random, "", "NOT ")
          + "("
          + filter(random, depth - 1)
          + pick(random, " AND ", " OR ")
          + filter(random, depth - 1)
          + ")";
    }
    String term =
        pick(
            random,
            "n",
            "n",
            "d",
            "-d",
            "abs(d)",
            "h",
            "100 - n",
            "d * 2",
            "n / 3",
            "abs(n - 150)",
            "sqrt(n)",
            "float(n)",
            "n % 7",
            "n * 0.5",
            "n * 1e-1",
            "int(n / 2)");
    String value =
        pick(random, "", "", "-")
            + random.nextInt(random.nextBoolean() ? 20 : 310)
            + pick(random, "", "", ".5", "e0", ".1e0", "F", ".0");
    value =
        random.nextInt(15) == 0
            ? pick(random, "NULL", "double('NaN')", "1e300", "-9223372036854775807")
            : value;
    return random.nextInt(8) == 0
        ? term + " IN (" + value + ", 7, NULL, 23)"
        : term + pick(random, " < ", " <= ", " > ", " >= ", " = ", " <> ", " <=> ") + value;
  }

  @Test
  @Tag("slow")
  void randomFiltersKeepWhatTheyKeepOfStoredRows() {
    Random random = new Random(14);
    List<String> filters = Stream.generate(() -> filter(random, 2)).limit(120).toList();
    // As columns of a projection, the filters are Spark's alone to evaluate.
    List<Row> truth =
        spark
            .read()
            .parquet("src/test/resources/format-1/fields")
            .orderBy("n")
            .selectExpr(Stream.concat(filters.stream(), Stream.of("n")).toArray(String[]::new))
            .collectAsList();
    for (int i = 0; i < filters.size(); i++) {
      int column = i;
      List<Long> expected =
          truth.stream()
              .filter(row -> Boolean.TRUE.equals(row.get(column)))
              .map(row -> row.getLong(filters.size()))
              .toList();
      assertThat(
              to("300").where(filters.get(i)).select("n").collectAsList().stream()
                  .map(row -> row.getLong(0))
                  .toList())
          .as(filters.get(i))
          .isEqualTo(expected);
    }
  }

  @Test
  void aKilledTaskStopsCounting() throws InterruptedException {
    // Left alone, this one task would take many minutes.
    CompletableFuture<Row> job =
        CompletableFuture.supplyAsync(
            () ->
                bySieve("2^40")
                    .where("n > 1099500000000 AND n < 1099510000000")
                    .selectExpr("sum(e0)")
                    .first());
    awaitSieve(true);
    spark.sparkContext().cancelAllJobs();
    assertThatThrownBy(job::join).hasMessageContaining("cancelled");
    awaitSieve(false);
  }

  private static void awaitSieve(boolean running) throws InterruptedException {
    for (int waited = 0;
        running
            != Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().endsWith("FormCounter"));
        waited++) {
      assertThat(waited).as("tenths of a second until the sieve runs: %s", running).isLessThan(600);
      Thread.sleep(100);
    }
  }

  @Test
  void aCountComputesNoRow() {
    // The counts to 10^6 and below 2^28 are those of PARI/GP.
    assertThat(to("2^44").where("n <= 1e6").count()).isEqualTo(303_968);
    assertThat(to("2^28-1").selectExpr("count(*)", "count(1)").first())
        .hasToString("[81594634,81594634]");
    assertThat(plan(to("2^44").selectExpr("count(*)"))).doesNotContain("computes");
    assertThat(to("300").where("n < 100 AND h = 1").count()).isEqualTo(8);
  }

  @Test
  void aLongScanIsAnnouncedOnceAndAShortOneNever() {
    StringWriter said = new StringWriter();
    Appender ear = WriterAppender.newBuilder().setName("ear").setTarget(said).build();
    ear.start();
    Logger log = (Logger) LogManager.getLogger(FieldsScan.class);
    log.addAppender(ear);
    // Any command that ran earlier in this JVM has switched the log off.
    log.setLevel(Level.WARN);
    try {
      to("1e12").where("n < 1000").selectExpr("sum(h)").first();
      to("1e12").count();
      assertThat(said.toString()).isEmpty();
      to("1e12").select("h").first();
      assertThat(said.toString())
          .containsOnlyOnce("This scan computes 3 ≤ N ≤ 1,000,000,000,000, which takes about");
    } finally {
      log.removeAppender(ear);
    }
  }

  @Test
  void aTableInTheCatalogCanBeRead() {
    spark.sql("CREATE TABLE t USING chisum OPTIONS (to '1000') COMMENT 'mine'");
    assertThat(spark.sql("SELECT * FROM t").collectAsList()).hasSize(305);
    spark.sql("DROP TABLE t");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsOnDemandAreCheckedToo(boolean companion) {
    try (FaultyKernel.Fault unused =
        new FaultyKernel.Fault(FaultyKernel.Site.COUNT, companion, 6).plant()) {
      assertThatThrownBy(
              () ->
                  bySieve("1e9")
                      .where("n > 1e9 - 2e5")
                      .selectExpr(companion ? "sum(e0)" : "sum(h)")
                      .first())
          .hasStackTraceContaining("breaks the group law");
    }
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
