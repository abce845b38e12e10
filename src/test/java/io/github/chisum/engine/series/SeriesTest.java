package io.github.chisum.engine.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.rows.Sums;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class SeriesTest {
  @Test
  void anyBaseMatchesTheDefinition() {
    for (long n : Naive.fields(3, 400)) {
      byte[] chi = Naive.character(n);
      for (int base :
          IntStream.concat(IntStream.rangeClosed(2, 30), IntStream.of(64, 105, 420)).toArray()) {
        Sums sums = Series.sums(new Discriminant(-n), base);
        assertThat(sums.e()).as("-%d in base %d", n, base).isEqualTo(Naive.sums(chi, base));
        assertThat(sums.h()).isEqualTo(Naive.classNumber(n));
      }
    }
  }

  @Property(seed = "9", tries = 25)
  void soDoLargerFields(
      @ForAll @IntRange(min = 1000, max = 500_000) int from,
      @ForAll @IntRange(min = 2, max = 1000) int base) {
    long n = Naive.fields(from, from + 100)[0];
    assertThat(Series.sums(new Discriminant(-n), base).e()).isEqualTo(Naive.sums(n, base));
  }

  @Test
  void threadsAndShortMemoryChangeNothing() {
    Discriminant d = new Discriminant(-612_556_842_419L);
    double[] done = {0};
    Sums parallel = Series.sumsInParallel(d, 5, share -> done[0] += share);
    assertThat(parallel.h()).isEqualTo(192_199);
    assertThat(done[0]).isCloseTo(1, within(1e-9));
    assertThat(Series.of(d, 5).run(false, 1000, share -> {}).e()).isEqualTo(parallel.e());
  }

  @Test
  void theBoundStaysUnderAQuarter() {
    for (double n = 3; n < 4e16; n *= 3) {
      for (int base : new int[] {1, 2, 12, 24, 1000}) {
        long capped = (long) Math.min(n, 1e16);
        long terms = SeriesBound.terms(capped, base);
        assertThat(SeriesBound.error(capped, base, terms)).isBetween(0.0, 0.25);
        assertThat(SeriesBound.sigma(capped, base) * terms).isLessThan(Gaussian.GREATEST);
      }
    }
  }

  @Test
  void aValueOutsideItsBoundIsNeverRounded() {
    assertThat(Series.nearest(23, "h", 3.05, 0.06)).isEqualTo(3);
    assertThatThrownBy(() -> Series.nearest(23, "h", 3.07, 0.06))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("D = -23");
    assertThatThrownBy(() -> Series.nearest(23, "h", 3, 0.5)).hasMessageContaining("error bound");
    assertThatThrownBy(() -> Series.nearest(23, "h", Double.NaN, 0.1)).hasMessageContaining("NaN");
  }

  @Test
  void theTablesKeepTheirStatedError() {
    for (double t = 0; t <= Gaussian.GREATEST; t += 1.0 / 4096) {
      assertThat(Gaussian.exp(t)).isCloseTo(StrictMath.exp(-t * t), within(Gaussian.ERROR));
      assertThat(Gaussian.erfc(t)).isCloseTo(Erf.erfc(t), within(Gaussian.ERROR));
    }
  }
}
