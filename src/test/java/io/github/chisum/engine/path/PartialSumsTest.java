package io.github.chisum.engine.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Progress;
import io.github.chisum.Run;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.single.SingleSums;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The judge is the definition: Kronecker symbols, added one by one. */
class PartialSumsTest {
  /** Both signs, with one prime or many, odd and even, and with and without a large prime. */
  private static final long[] LARGE = {
    -1_000_003,
    1_000_033,
    -4 * 510_510,
    4 * 255_255,
    -3 * 333_337,
    8 * 250_013,
    -8 * 125_003,
    5 * 400_009,
    -1019 * 1021,
    1009 * 2017
  };

  private static RealCharacter of(long d) {
    return PartialSums.character(BigInteger.valueOf(d));
  }

  private static int[] byDefinition(long d) {
    int[] s = new int[(int) Math.abs(d) + 1];
    for (int x = 1; x < s.length; x++) {
      s[x] = s[x - 1] + Kronecker.symbol(d, x);
    }
    return s;
  }

  private static void assertPath(long d, int[] s, int steps, long[] path) {
    for (int j = 0; j < path.length; j++) {
      if (path[j] != s[(int) (j * Math.abs(d) / steps)]) {
        throw new AssertionError(d + " is wrong at step " + j + " of " + steps);
      }
    }
  }

  @Test
  void smallPathsAreTheDefinition() {
    int count = 0;
    for (long d = -6000; d <= 6000; d += Math.abs(d) < 100 ? 1 : 37) {
      long m = d % 4 == 0 ? d / 4 : d;
      long own = d;
      if (d != 1
          && d != 0
          && (d % 4 == 0 ? (m & 3) > 1 : (m & 3) == 1)
          && LongStream.range(2, 80).noneMatch(k -> m % (k * k) == 0)) {
        for (int steps : new int[] {1, 12, (int) Math.abs(d), 7001}) {
          assertPath(d, byDefinition(d), steps, PartialSums.path(of(d), steps, Progress.NONE));
        }
        count++;
      } else {
        assertThatThrownBy(() -> of(own)).isInstanceOf(BadInputException.class);
      }
    }
    assertThat(count).isGreaterThan(100);
  }

  @Test
  void pointsWalksAndGridsAreTheDefinition() {
    SplittableRandom random = new SplittableRandom(51);
    for (long d : LARGE) {
      int[] s = byDefinition(d);
      int n = s.length - 1;
      for (long[] xs :
          List.of(
              random.longs(1, 0, n).toArray(),
              random.longs(9, 0, Long.MAX_VALUE).toArray(),
              random.longs(500, 0, n).toArray(),
              new long[] {n - 1, 0, n, 1, n / 2, n / 2, 63, 64})) {
        assertThat(PartialSums.at(of(d), xs, Progress.NONE.onAllCores()))
            .as("%d", d)
            .isEqualTo(LongStream.of(xs).map(x -> s[(int) (x % n)]).toArray());
      }
      assertPath(d, s, n, PartialSums.path(of(d), n, Progress.NONE));
      SmoothedSums sums =
          new SmoothedSums(new IntervalCharacter(of(d), 1e4, Progress.NONE), of(d).mean());
      for (int steps : new int[] {1, 2, 12, 100, 1009}) {
        assertPath(d, s, steps, sums.onGrid(steps, Progress.NONE));
      }
    }
  }

  @Test
  void theBitsAreKroneckerSymbolsAtAnyHeight() {
    SplittableRandom random = new SplittableRandom(52);
    for (long d :
        new long[] {
          -1_000_000_000_039L,
          1_000_000_000_061L,
          -8 * 3 * 100_000_000_057L,
          4 * 304_250_263_527_210L
        }) {
      IntervalCharacter chi = new IntervalCharacter(of(d), 1e5, Progress.NONE);
      long words = Math.abs(d) / 64;
      for (long first :
          LongStream.concat(
                  LongStream.of(-3, words / 2 - 3, words / 3 - 3), random.longs(9, 0, words))
              .toArray()) {
        chi.visit(
            first,
            64 * first + 4095,
            (from, count, minus, nonzero) -> {
              for (int i = 0; i < 64 * count; i++) {
                assertThat(IntervalCharacter.sum(minus[i / 64], nonzero[i / 64], 1L << i))
                    .isEqualTo(Kronecker.symbol(d, 64 * from + i + Math.abs(d)));
              }
            });
      }
    }
  }

  /** At these fractions, S comes from class numbers. */
  @Test
  void highSumsAgreeWithTheTwelfths() {
    for (long n : new long[] {1_000_000_000_039L, 4 * 30_030 * 10_000_019L}) {
      long[] s = SingleSums.of(BigInteger.valueOf(-n), 12, Progress.NONE).e().clone();
      Arrays.parallelPrefix(s, Long::sum);
      assertThat(
              Arrays.copyOfRange(PartialSums.path(of(-n), 12, Progress.NONE.onAllCores()), 1, 13))
          .isEqualTo(s);
      assertThat(PartialSums.at(of(-n), new long[] {5 * n / 12}, Progress.NONE))
          .containsExactly(s[4]);
    }
  }

  /** The counts are from A. Kalmynin, arXiv 1911.10634, and include p = 2. */
  @ParameterizedTest
  @CsvSource({"2, 5, 896", "3, 8, 917", "1, 12, 884"})
  void kalmyninsCountsComeOut(long k, long base, long count) {
    assertThat(
            1
                + IntStream.of(Primes.upTo(7919))
                    .skip(1)
                    .filter(
                        p ->
                            PartialSums.at(
                                    of(p % 4 == 1 ? p : -p),
                                    new long[] {k * p / base},
                                    Progress.NONE)[0]
                                >= 0)
                    .count())
        .isEqualTo(count);
  }

  @Test
  void theBoundHoldsUpToTheLimitAndWhatIsBeyondIsRefused() {
    for (double sigma : new double[] {2048, 1e6, 1.2e8}) {
      assertThat(SmoothingBound.of(Discriminant.LIMIT, sigma).error()).isLessThan(0.25);
    }
    Run.of("sql", "SELECT partial_sum(163, 5)").isRefused("but -163 is");
    Run.of("sql", "SELECT partial_sum(-163, -5)").isRefused("x ≥ 0");
    assertThatThrownBy(() -> of(-10_000_000_000_000_007L)).hasMessageContaining("at most 10^16");
    assertThatThrownBy(() -> PartialSums.path(of(-7), 10_000_001, Progress.NONE))
        .hasMessageContaining("10^7 steps");
    assertThatThrownBy(() -> PartialSums.path(of(-1_000_000_000_039L), 10_000_000, Progress.NONE))
        .hasMessageContaining("10^19/N");
  }
}
