package io.github.chisum.engine.direct;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.kernel.Kernels;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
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

  /** The primes come in no order, so each finds the tables of a greater or a lesser one. */
  @Test
  void theSquaresOfSeededPrimesAreWhereTheBitsAreClear() {
    HalfPeriod period = new HalfPeriod(Kernels.create());
    Random random = new Random(32);
    for (int i = 0; i < 150; i++) {
      BigInteger prime = BigInteger.valueOf((1 << 16) + random.nextInt(1 << (10 + i % 13)));
      do {
        prime = prime.nextProbablePrime();
      } while (!prime.testBit(1));
      long p = prime.longValue();
      BitSet expected = new BitSet();
      expected.set(1, (int) p / 2 + 1);
      for (long root = 1; root <= p / 2; root++) {
        expected.clear((int) (root * root % p));
      }
      long[] words = new long[(int) p / 128 + 1];
      period.visit(
          new Discriminant(-p),
          (from, count, minus, nonzero) -> System.arraycopy(minus, 0, words, (int) from, count));
      assertThat(BitSet.valueOf(words).equals(expected)).as("N = %d", p).isTrue();
    }
  }
}
