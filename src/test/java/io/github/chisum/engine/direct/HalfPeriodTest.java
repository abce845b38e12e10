package io.github.chisum.engine.direct;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.Kernels;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class HalfPeriodTest {
  /** The table is small enough that the greater primes take several windows. */
  @Test
  void everyBitIsTheSymbol() {
    HalfPeriod period = new HalfPeriod(Kernels.create(), 64L * HalfPeriod.RUN);
    for (long n :
        new long[] {3, 4, 8, 127, 131, 65_539, 991_027, 3 * 333_337, 131_071, 4 * 510_510}) {
      byte[] chi = new byte[(int) n / 2 + 65];
      period.visit(
          new Discriminant(-n),
          (from, count, minus, nonzero) -> {
            for (int x = 0; x < 64 * count; x++) {
              chi[64 * (int) from + x] =
                  (byte) ((nonzero[x / 64] >>> x & 1) - 2 * (minus[x / 64] >>> x & 1));
            }
          });
      byte[] right = Arrays.copyOf(Arrays.copyOf(Naive.character(n), (int) n / 2 + 1), chi.length);
      assertThat(Arrays.mismatch(chi, right)).as("N = %d", n).isEqualTo(-1);
    }
  }
}
