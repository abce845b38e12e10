package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.kernel.ScalarKernel;
import io.github.chisum.engine.methods.Direct;
import io.github.chisum.engine.methods.Engine;
import io.github.chisum.engine.methods.Sieves;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.series.Series;
import io.github.chisum.engine.sieve.FormCounter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MethodsTest {
  private static final List<List<Long>> SMALL = Computed.naive(0, 5000);

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "SIEVE", "SERIES"})
  void everySmallFieldMatchesTheDefinitions(Method method) {
    assertThat(Computed.rows(0, 5000, method)).isEqualTo(SMALL);
  }

  @Test
  void soDoesTheScalarKernel() {
    Range range = new Range(0, 5000);
    for (Engine engine :
        List.of(
            new Direct(new ScalarKernel()),
            Sieves.with(
                new Block(range, Method.SIEVE).wholeRows(),
                FormCounter.of(new ScalarKernel(), Progress.NONE)))) {
      Rows rows = Computed.blank(range);
      engine.fill(rows);
      assertThat(Computed.of(rows)).isEqualTo(SMALL);
    }
  }

  @ParameterizedTest
  @CsvSource({"65500,65600", "999960,1000000", "1048560,1048600", "5000003,5000008"})
  void windowsHigherUpMatchTheDefinitions(long from, long to) {
    List<List<Long>> expected = Computed.naive(from, to);
    assertThat(expected).isNotEmpty();
    for (Method method : List.of(Method.DIRECT, Method.SIEVE, Method.SERIES)) {
      assertThat(Computed.rows(from, to, method)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1L << 26, 1L << 31, 1L << 32})
  @Tag("slow")
  void sieveAndSeriesAgreeAcrossPowersOfTwo(long edge) {
    assertThat(Computed.rows(edge - 250, edge + 250, Method.SIEVE))
        .hasSizeGreaterThan(120)
        .isEqualTo(Computed.rows(edge - 250, edge + 250, Method.SERIES));
  }

  /** A prime, and a prime times 8, on either side of the limits of an int. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(longs = {2_147_483_647L, 2_147_483_672L, 4_294_967_291L})
  void directAgreesWithTheSeriesUpToItsLimit(long n) {
    assertThat(Computed.rows(n, n, Method.DIRECT))
        .hasSize(1)
        .isEqualTo(Computed.rows(n, n, Method.SERIES));
  }

  @Property(seed = "8", tries = 150)
  void whereAWindowIsCutNeverMatters(
      @ForAll @IntRange(max = 4000) int from, @ForAll @IntRange(max = 300) int more) {
    assertThat(Computed.rows(from, from + more, Method.SIEVE))
        .isEqualTo(
            SMALL.stream().filter(row -> row.get(0) >= from && row.get(0) <= from + more).toList());
  }

  @Test
  void norDoTilesAndBatches() {
    List<List<Long>> pieces = new ArrayList<>();
    for (long from = 3_000_000; from < 3_600_000; from += 75_001) {
      pieces.addAll(Computed.rows(from, Math.min(3_600_000, from + 75_000), Method.SIEVE));
    }
    assertThat(pieces.equals(Computed.rows(3_000_000, 3_600_000, Method.SIEVE))).isTrue();
    assertThat(
            Computed.rows(3, 100_000, Method.SIEVE)
                .equals(Computed.rows(3, 100_000, Method.DIRECT)))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"DIRECT", "SIEVE", "SERIES"})
  void aRangeMayHaveNoField(Method method) {
    assertThat(Computed.rows(0, 2, method)).isEmpty();
    assertThat(Computed.rows(25, 30, method)).isEmpty();
  }

  @Test
  void publishedValuesComeOut() {
    for (long[] row : Naive.published("class-numbers.csv")) {
      long n = -row[0];
      assertThat(Series.sums(new Discriminant(-n), 1).h()).as("-%d", n).isEqualTo(row[1]);
      if (n < 6e9) {
        assertThat(Computed.rows(n, n, Method.SIEVE).get(0).get(1)).isEqualTo(row[1]);
      }
      if (n < 3e8) {
        assertThat(Computed.rows(n, n, Method.DIRECT).get(0).get(1)).isEqualTo(row[1]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1L << 32, (1L << 44) - 60})
  void discriminantsAreFoundAndCounted(long from) {
    Range range = new Range(from, from + (from > 1e12 ? 60 : 2000));
    long[] expected = Naive.fields(range.from(), range.to());
    Rows rows = Computed.blank(range);
    assertThat(Arrays.copyOf(rows.n, rows.size)).isEqualTo(expected);
    assertThat(Arrays.copyOf(rows.omega, rows.size))
        .isEqualTo(Arrays.stream(expected).mapToInt(Naive::omega).toArray());
    assertThat(Fundamentals.count(range)).isEqualTo(expected.length);
  }
}
