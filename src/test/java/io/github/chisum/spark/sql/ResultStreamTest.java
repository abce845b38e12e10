package io.github.chisum.spark.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Progress;
import io.github.chisum.SharedSpark;
import io.github.chisum.query.Access;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.table.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import scala.runtime.BoxedUnit;

/** Large results, through a driver that may hold half a megabyte of them. */
@ExtendWith(SharedSpark.class)
class ResultStreamTest {
  private static final AtomicLong COMPUTED = new AtomicLong();
  private static final CountDownLatch TOGETHER = new CountDownLatch(3);
  private static Cluster cluster;
  private static Table table;

  @BeforeAll
  static void start() throws IOException {
    cluster =
        new Cluster(
            Map.of(
                "spark.master",
                "local[3]",
                "spark.driver.maxResultSize",
                "512k",
                "spark.sql.shuffle.partitions",
                "2",
                "spark.sql.extensions",
                Probes.class.getName()));
    cluster.start();
    table = Table.open("src/test/resources/format-1", cluster.hadoop());
  }

  /** Gives every session two functions that watch its tasks. */
  public static final class Probes
      extends scala.runtime.AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
      extensions.injectCheckRule(
          spark -> {
            register(spark);
            return plan -> BoxedUnit.UNIT;
          });
      return BoxedUnit.UNIT;
    }
  }

  private static void register(SparkSession spark) {
    spark
        .udf()
        .register(
            "counted",
            (UDF1<Long, Long>) id -> COMPUTED.incrementAndGet() > 0 ? id : -1,
            DataTypes.LongType);
    spark
        .udf()
        .register(
            "together",
            (UDF1<Long, Boolean>)
                id -> {
                  TOGETHER.countDown();
                  return TOGETHER.await(1, TimeUnit.MINUTES);
                },
            DataTypes.BooleanType);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  /** Reads at most so many rows, and returns their first column. */
  private static long[] read(String query, long most) throws IOException {
    LongStream.Builder values = LongStream.builder();
    new SqlSession(cluster, table == null ? null : new Access(table), null, Progress.NONE)
        .run(
            query,
            (names, rows) -> {
              for (long left = most; left > 0 && rows.hasNext(); left--) {
                values.add((Long) rows.next().get(0));
              }
            },
            null);
    return values.build().toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, sha(string(id)) FROM range(0, 300000, 1, 5)",
        "SELECT 299999 - id AS x, sha(string(id)) FROM range(0, 300000, 1, 5) ORDER BY x"
      })
  @Tag("slow")
  void aResultLargerThanTheDriverAllowsArrivesInOrder(String query) throws IOException {
    assertThat(Arrays.equals(read(query, Long.MAX_VALUE), LongStream.range(0, 300_000).toArray()))
        .isTrue();
  }

  @Test
  void everyCoreWorksAtOnce() throws IOException {
    assertThat(read("SELECT id FROM range(0, 30000, 1, 3) WHERE together(id)", Long.MAX_VALUE))
        .hasSize(30_000);
  }

  @ParameterizedTest
  @CsvSource({"LIMIT 5, 100, 5", "LIMIT 20000, 100000, 20000", "'', 7, 7"})
  void aLimitOrAReaderWhoStopsEndsTheScan(String limit, long most, int rows) throws IOException {
    COMPUTED.set(0);
    assertThat(read("SELECT counted(id) FROM range(0, 1000000000, 1, 2000) " + limit, most))
        .isEqualTo(LongStream.range(0, rows).toArray());
    assertThat(COMPUTED.get()).isLessThan(20_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT id, 1 div (2000000 - id) FROM range(10000000) LIMIT 30000",
        "SELECT id FROM range(100000000000) LIMIT 30000",
        "SELECT 2999999 - id AS x FROM range(3000000) ORDER BY x LIMIT 30000"
      })
  void aLongLimitComputesNothingFarBeyondIt(String query) throws IOException {
    assertThat(Arrays.equals(read(query, Long.MAX_VALUE), LongStream.range(0, 30_000).toArray()))
        .isTrue();
  }

  /** A full sort would compute each row twice, the first time to choose its partitions. */
  @Test
  void theTopRowsTakeOnePass() throws IOException {
    COMPUTED.set(0);
    assertThat(
            read(
                "SELECT counted(id) AS x FROM range(100000) ORDER BY x LIMIT 20000",
                Long.MAX_VALUE))
        .hasSize(20_000);
    assertThat(COMPUTED.get()).isEqualTo(100_000);
  }
}
