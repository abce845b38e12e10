package io.github.chisum.engine.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.rows.Sums;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowSeriesTest {
  @AfterEach
  void useVectors() {
    System.clearProperty("chisum.kernel");
  }

  private interface Judge {
    void of(long n, long h, long[] e);
  }

  private static void forEachField(Range range, int base, int kept, Judge judge) {
    WindowSeries series = new WindowSeries(base, range.to(), kept);
    BlockRows source =
        new BlockRows(
            new RowRequest(new Block(range, Method.SERIES), Detail.DISCRIMINANTS), Progress.NONE);
    long[][] e = new long[base / 2][Rows.CAPACITY];
    assertThat(Fundamentals.count(range)).isPositive();
    while (source.next()) {
      series.fill(source.rows(), e, Progress.NONE);
      for (int i = 0; i < source.rows().size; i++) {
        int row = i;
        judge.of(
            source.rows().n[row],
            source.rows().h[row],
            Arrays.stream(e).mapToLong(column -> column[row]).toArray());
      }
    }
  }

  @Test
  void everySmallFieldInEveryBaseAgreesWithItsTerms() {
    Map<Long, byte[]> characters = new HashMap<>();
    Map<Long, Long> classNumbers = new HashMap<>();
    for (int each = 2; each <= 120; each++) {
      int base = each;
      forEachField(
          new Range(3, 3000),
          base,
          ClassSums.KEPT,
          (n, h, e) -> {
            long[] right =
                Arrays.copyOf(
                    Naive.sums(characters.computeIfAbsent(n, Naive::character), base), base / 2);
            assertThat(
                    Arrays.equals(e, right)
                        && h == classNumbers.computeIfAbsent(n, Naive::classNumber))
                .as("N = %d, B = %d", n, base)
                .isTrue();
          });
    }
  }

  private static void agreesWithSingleFields(long from, long width, int base, int kept) {
    forEachField(
        new Range(from, from + width),
        base,
        kept,
        (n, h, e) -> {
          Sums right = Series.sums(new Discriminant(-n), base);
          assertThat(e).as("N = %d", n).isEqualTo(Arrays.copyOf(right.e(), base / 2));
          assertThat(h).isEqualTo(right.h());
        });
  }

  /** The heights reach the primes without tables, and few kept terms force the later chunks. */
  @ParameterizedTest
  @CsvSource({
    "1000000, 3000, 10, 1048576, vector", "1000000, 1000, 105, 300, vector",
        "1000000, 1000, 120, 300, scalar",
    "1000000000, 300, 7, 1048576, vector", "1000000000, 100, 24, 1048576, scalar",
        "1000000000, 100, 2, 70000, vector"
  })
  void windowsAgreeWithSingleFields(long from, long width, int base, int kept, String kernel) {
    System.setProperty("chisum.kernel", kernel);
    agreesWithSingleFields(from, width, base, kept);
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({"100000000000, 30, 119", "17592186044400, 16, 5"})
  void soDoTheHighest(long from, long width, int base) {
    agreesWithSingleFields(from, width, base, ClassSums.KEPT);
  }

  @Test
  void theBoundIsBelowAHalfAtBothEndsOfAnySharedWeights() {
    for (int base = 1; base <= 120; base++) {
      for (long first = 3; first <= Method.LIMIT; first += 1 + first / 7) {
        long last = first + SeriesBound.reach(first, base);
        double error = SeriesBound.error(last, base, SeriesBound.terms(last, base));
        assertThat(error + SeriesBound.sharing(first, (first + last) / 2, base))
            .isLessThan(first <= 4 ? 0.16 : 0.3);
        assertThat(SeriesBound.terms(last, base)).isLessThan(1 << 27);
      }
    }
  }

  /** Long division knows nothing of characters. */
  @Test
  void baseTenGivesTheDigitsOfOneOverP() {
    List<Long> seen = new ArrayList<>();
    forEachField(
        new Range(11, 20_000),
        10,
        ClassSums.KEPT,
        (p, h, e) -> {
          if (BigInteger.valueOf(p).isProbablePrime(40)) {
            long[] digits = new long[10];
            long rest = 1;
            do {
              digits[(int) (10 * rest / p)]++;
              rest = 10 * rest % p;
            } while (rest != 1);
            if (Arrays.stream(digits).sum() == p / 2) {
              seen.add(p);
              for (int k = 0; k < 10; k++) {
                long numbers = ((k + 1) * p - 1) / 10 - k * p / 10;
                assertThat(2 * digits[k])
                    .as("digit %d of 1/%d", k, p)
                    .isEqualTo(numbers + (k < 5 ? e[k] : -e[9 - k]));
              }
            }
          }
        });
    assertThat(seen).startsWith(31L, 43L, 67L, 71L).hasSizeGreaterThan(300);
  }

  @Test
  @Tag("slow")
  void baseTwelveAgreesWithTheSieveToTenMillion() {
    Range range = new Range(3, 10_000_000);
    BlockRows sieve =
        new BlockRows(
            new RowRequest(new Block(range, Method.SIEVE), Detail.TWELFTHS), Progress.NONE);
    int[] next = {0};
    forEachField(
        range,
        12,
        ClassSums.KEPT,
        (n, h, e) -> {
          Rows rows = sieve.rows();
          if (next[0] == rows.size) {
            assertThat(sieve.next()).isTrue();
            next[0] = 0;
          }
          int row = next[0]++;
          if (n != rows.n[row]
              || h != rows.h[row]
              || IntStream.range(0, 6).anyMatch(k -> e[k] != rows.e[k][row])) {
            throw new AssertionError("N = " + n);
          }
        });
    assertThat(sieve.next()).isFalse();
  }
}
