package io.github.chisum.layers.extremes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Duck;
import io.github.chisum.Folders;
import io.github.chisum.Naive;
import io.github.chisum.PlantedFaults;
import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.kernel.ScalarKernel;
import io.github.chisum.engine.methods.Algorithms;
import io.github.chisum.engine.rows.Family;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.table.Forger;
import io.github.chisum.table.codec.ColumnBatch;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremesTest {
  @TempDir static Path table;
  @TempDir Path copy;

  @BeforeAll
  static void tabulate() {
    Run.ok("tabulate", "2^17", "--out", table, "--extremes");
  }

  @AfterEach
  void removeFaults() {
    System.clearProperty("chisum.kernel");
  }

  /** Walks the whole period, and so uses no symmetry. */
  private static Extremes byDefinition(long n) {
    byte[] chi = Naive.character(n);
    long[] s = new long[chi.length];
    int high = 0;
    int low = 0;
    int negative = 0;
    for (int x = 1; x < s.length; x++) {
      s[x] = s[x - 1] + chi[x];
      high = s[x] > s[high] ? x : high;
      low = s[x] < s[low] ? x : low;
      negative = negative == 0 && s[x] < 0 ? x : negative;
    }
    return new Extremes(s[high], high, s[low], low, negative);
  }

  private static String text(Extremes extremes) {
    return extremes.values().stream()
        .map(value -> Objects.toString(value, ""))
        .collect(Collectors.joining(","));
  }

  @Test
  void theRowsAreTheDefinitions() {
    assertThat(
            Run.sql(
                table,
                "FROM extremes SELECT d, h, prime, s_max, s_max_at, s_min, s_min_at, first_negative"
                    + " WHERE n <= 5000 OR n > 131000 ORDER BY n"))
        .isEqualTo(
            LongStream.concat(
                    Arrays.stream(Naive.fields(3, 5000)),
                    Arrays.stream(Naive.fields(131_001, 1 << 17)))
                .mapToObj(
                    n ->
                        -n
                            + ","
                            + Naive.classNumber(n)
                            + ","
                            + BigInteger.valueOf(n).isProbablePrime(40)
                            + ","
                            + text(byDefinition(n)))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({"vector", "scalar"})
  void singleFieldsOfSeveralRunsAreTheDefinitions(String kernel) {
    System.setProperty("chisum.kernel", kernel);
    for (long n : new long[] {3, 4, 163, 991_027, 510_510 * 4, 3 * 333_337, 8 * 125_003}) {
      assertThat(Run.ok("classno", -n, "--extremes", "--format", "csv").out())
          .endsWith("," + text(byDefinition(n)) + "\n");
    }
  }

  /** The counts are those of the OEIS's A095092, and the primes those of A095102. */
  @Test
  void theReadyQueriesGiveThePublishedCounts() {
    assertThat(
            Run.sql(table, "--file", "jobs/sql/never_negative.sql").stream()
                .map(row -> row.replaceAll(".*,", ""))
                .collect(Collectors.joining(" ")))
        .isEqualTo("1 1 1 2 2 4 7 10 16 30 51 88 153 277 509 905");
    assertThat(
            String.join(
                " ",
                Run.sql(
                    table,
                    "SELECT n FROM extremes WHERE prime AND first_negative IS NULL ORDER BY n LIMIT"
                        + " 12")))
        .isEqualTo("3 7 11 23 31 47 59 71 79 83 103 131");
    long primes =
        LongStream.rangeClosed(3, 1 << 17)
            .filter(n -> n % 4 == 3 && Naive.omega(n) == 1 && Naive.isField(n))
            .count();
    assertThat(Run.sql(table, "--file", "jobs/sql/sondow.sql"))
        .singleElement()
        .asString()
        .startsWith(primes + ",131071,0,");
  }

  @Test
  void theStatisticsAreThoseOfTheRows() {
    String rows =
        " FROM (SELECT *, floor(log2(n))::INT AS octave, omega = 1 AND n % 2 = 1 AS prime FROM '"
            + table
            + "/extremes/*.parquet' JOIN {fields} USING (n)) GROUP BY ALL ORDER BY ALL";
    assertThat(
            Duck.query(
                table,
                "SELECT octave, prime, fields, never_negative, round(mean, 9), round(min, 9),"
                    + " round(max, 9) FROM {extremes_summary}"))
        .isEqualTo(
            Duck.query(
                table,
                "SELECT octave, prime, count(*), count_if(first_negative IS NULL), round(avg(s_max"
                    + " / sqrt(n)), 9), round(min(s_max / sqrt(n)), 9), round(max(s_max / sqrt(n)),"
                    + " 9)"
                    + rows));
    Map.of("s_max", "floor(32 * s_max / sqrt(n)) / 32", "s_max_at", "256 * s_max_at // n / 256")
        .forEach(
            (quantity, bin) ->
                assertThat(
                        Duck.query(
                            table,
                            "SELECT octave, prime, bin_from, fields FROM {extremes_histogram} WHERE"
                                + " quantity = '"
                                + quantity
                                + "' ORDER BY ALL"))
                    .isEqualTo(
                        Duck.query(table, "SELECT octave, prime, " + bin + ", count(*)" + rows)));
  }

  @Test
  void itIsVerifiedAndRepairedLikeAnyLayer() throws IOException {
    Path file = Folders.files(Folders.copy(table, copy).resolve("extremes")).get(0);
    Files.write(file, new byte[100]);
    Run.of("verify", copy).exits(1);
    assertThat(Run.ok("verify", copy, "--repair").out()).contains("is whole");
    assertThat(file).hasSameBinaryContentAs(Folders.files(table.resolve("extremes")).get(0));
  }

  @Test
  void whatIsBeyondTheLimitIsRefusedAndWhatIsWithinFitsItsMemory() {
    Run.of("tabulate", "2^40+1", "--out", copy, "--extremes").isRefused("stops at N = 2^40");
    Run.of("classno", "-1099511627791", "--extremes").isRefused("stops at N = 2^40");
    Run.of("classno", "-12", "--orders", "--extremes").isRefused("fields alone");
    ExtremesLayer layer = new ExtremesLayer();
    assertThat(
            Stream.of(new Range(3, 1L << 33), new Range((1L << 40) - 9999, 1L << 40))
                .flatMap(range -> layer.blocks(range, Family.ALL).stream()))
        .allMatch(
            block ->
                layer.cost(block.wholeRows()).heapBytes()
                        + Algorithms.heapBytes(new RowRequest(block, layer.detail(block)))
                    < 320L << 20);
  }

  /** The right values for −163 are 9 at 65, −6 at 32, and 3. */
  @ParameterizedTest
  @CsvSource({
    "1, 65, -6, 32, 3, do not bound", "9, 65, -2, 32, 3, do not bound",
        "9, 66, -6, 32, 3, takes no such step",
    "9, 64, -6, 32, 3, does not turn", "10, 65, -6, 32, 3, wrong parity",
        "9, 65, -6, 31, 3, does not turn",
    "9, 65, -6, 32, 2, cannot be the first", "9, 65, -6, 32, 0, cannot be the first",
        "11, 65, -6, 32, 3, not those of the terms"
  })
  void aWrongRowTripsACheck(
      long max, long maxAt, long min, long minAt, long negative, String finding) {
    Discriminant d = new Discriminant(-163);
    Extremes wrong = new Extremes(max, maxAt, min, minAt, negative);
    assertThatThrownBy(
            () -> {
              ExtremesChecks.check(d, Naive.sums(163, 12), wrong);
              ExtremesChecks.walkAgain(d, wrong, Progress.NONE);
            })
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining(finding);
  }

  /** Returns a row for −n that passes every check but a second search. */
  private static Extremes forged(long n, String fault) {
    Extremes right = byDefinition(n);
    if (fault.equals("greater")) {
      return new Extremes(
          right.max() + 1000, right.maxAt(), right.min(), right.minAt(), right.firstNegative());
    } else if (fault.equals("never negative")) {
      return new Extremes(right.max(), right.maxAt(), 0, 0, 0);
    }
    byte[] chi = Naive.character(n);
    int s = 0;
    for (int x = 1; ; x++) {
      s += chi[x];
      if (s == right.max() - 1 && chi[x] == 1 && chi[x + 1] == -1) {
        return new Extremes(s, x, right.min(), right.minAt(), right.firstNegative());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"greater", "never negative", "lesser peak"})
  void verifyFindsForgedExtremes(String fault) throws IOException {
    long n = 20_023;
    Extremes wrong = forged(n, fault);
    assertThat(wrong).isNotEqualTo(byDefinition(n));
    ExtremesChecks.check(new Discriminant(-n), Naive.sums(n, 12), wrong);

    Run.ok("tabulate", n - 300, n + 300, "--out", copy, "--extremes");
    Forger forger = new Forger(copy, n, (rows, row) -> {});
    Rows rows = forger.rows();
    long[][] values = new long[Extremes.NAMES.size()][rows.size];
    for (int row = 0; row < rows.size; row++) {
      List<Long> cells = (rows.n[row] == n ? wrong : byDefinition(rows.n[row])).values();
      for (int column = 0; column < values.length; column++) {
        values[column][row] = Objects.requireNonNullElse(cells.get(column), ColumnBatch.NULL);
      }
    }
    forger.write(
        new ExtremesLayer(), batch -> System.arraycopy(values, 0, batch.values, 1, values.length));
    assertThat(Run.of("verify", copy).exits(1).out())
        .contains("D = -" + n, "are not those of the terms");
  }

  /** Has one value of χ wrong in each run of words. */
  public static final class WrongBit extends ScalarKernel {
    @Override
    public void flip(long[] words, int count, long[] table, int bit, long[] mask, int maskFrom) {
      super.flip(words, count, table, bit, mask, maskFrom);
      words[1] ^= 2;
    }
  }

  @Test
  void aWrongValueOfChiTripsTheCheckAgainstH() {
    System.setProperty("chisum.kernel", WrongBit.class.getName());
    assertThat(Run.of("classno", "-65519", "--extremes").exits(1).err())
        .contains("which does not fit h");
  }

  @Test
  void aWrongValueOfChiForALargePrimeTripsItToo() {
    PlantedFaults.Site site =
        new PlantedFaults.Site(
            "engine.direct.FareyCharacter",
            "get",
            call -> {
              ((long[]) call.arguments()[2])[100] ^= 1;
              return null;
            });
    try (PlantedFaults faults = new PlantedFaults(site)) {
      faults.plant(0, null);
      assertThat(Run.of("classno", "-100003", "--extremes").exits(1).err())
          .contains("which does not fit h");
    }
  }

  /** Here the places no longer fit 32 bits. */
  @Test
  void aHighWindowIsStoredVerifiedAndReadByOthers() {
    Run.ok("tabulate", "100000000000", "100000000008", "--out", copy, "--extremes");
    Run.ok("verify", copy);
    String query = "SELECT s_max, s_max_at, s_min, s_min_at FROM %s WHERE n = 100000000003";
    assertThat(Run.sql(copy, query.formatted("extremes")))
        .containsExactly("287806,40001871636,-194408,19997137574")
        .isEqualTo(Duck.query(copy, query.formatted("'" + copy + "/extremes/*.parquet'")));
    assertThat(
            Duck.query(
                copy,
                "SELECT max(s_max_at) - min(s_max_at) > 2^30 FROM '"
                    + copy
                    + "/extremes/*.parquet'"))
        .containsExactly("true");
  }

  /** Version 1.4 has walked the whole half period of these fields, in a block of another grid. */
  @Test
  void theExtremesOfAnOlderGridAreVerifiedExtendedAndMerged() throws IOException {
    Path old =
        Folders.copy(Path.of("src/test/resources/high-extremes-by-1.4"), copy.resolve("old"));
    Path fresh = copy.resolve("fresh");
    Run.ok("tabulate", "2e7+20", "2e7+200", "--out", fresh, "--extremes");
    Run.ok("tabulate", "2e7", "2e7+100", "--out", old, "--extremes");
    assertThat(Run.ok("merge", fresh, "--out", old).out()).contains("common rows found equal");
    Run.ok("verify", old);
    assertThat(Run.sql(old, "SELECT count(*) FROM extremes"))
        .containsExactly("" + Naive.fields(20_000_000, 20_000_200).length);
  }
}
