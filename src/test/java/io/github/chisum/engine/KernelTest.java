package io.github.chisum.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private final List<Kernel> kernels = List.of(Kernels.create(), new ScalarKernel());

  @Test
  void theVectorKernelIsTheDefault() {
    assertThat(Kernels.create().name()).startsWith("vector (");
  }

  @Test
  void aFallbackSaysWhy() {
    System.setProperty("chisum.kernel", "scalar");
    try {
      assertThat(Kernels.create().name()).isEqualTo("scalar (-Dchisum.kernel=scalar asks for it)");
    } finally {
      System.clearProperty("chisum.kernel");
    }
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        0, 1, 15, 16, 17, 31, 33, 63, 64, 65, 511, 520, 1000, 7680, 7689, 8159, 8160, 8161, 16_320,
        16_321, 70_001
      })
  void productsAddUpAtAwkwardLengths(int length) {
    Random random = new Random(length);
    // The constant runs drive the short counters to their extremes.
    for (int constant : new int[] {0, 1, -1}) {
      byte[] u = new byte[length + 3];
      byte[] v = new byte[length + 5];
      long[] expected = new long[2];
      for (int i = 0; i < length; i++) {
        u[i + 3] = (byte) (constant != 0 ? constant : random.nextInt(3) - 1);
        v[i + 5] = (byte) (constant != 0 ? 1 : random.nextInt(3) - 1);
        expected[0] += u[i + 3] * v[i + 5];
        expected[1] += (long) i * u[i + 3] * v[i + 5];
      }
      for (Kernel kernel : kernels) {
        long[] sums = {7, 7};
        kernel.sumProducts(u, 3, v, 5, length, sums);
        assertThat(sums).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      longs = {
        3,
        7,
        19,
        31,
        67,
        131,
        1019,
        8191,
        8209,
        12_289,
        999_983,
        16_777_259,
        67_108_859,
        268_435_399,
        268_435_459
      })
  void squaresAreCounted(long p) {
    long[] bounds = LongStream.rangeClosed(1, 6).map(k -> k * p / 12).toArray();
    long[] expected = new long[6];
    long total = 0;
    for (long x = 1; x <= p / 2; x++) {
      long square = x * x % p;
      total += square;
      for (int k = 0; k < 6; k++) {
        expected[k] += (square - 1 - bounds[k]) >>> 63;
      }
    }
    for (Kernel kernel : kernels) {
      long[] counts = new long[6];
      assertThat(kernel.sumSquares(p, bounds, counts)).isEqualTo(total);
      assertThat(counts).isEqualTo(expected);
    }
  }

  @Property(seed = "7", tries = 20)
  void patternsAreAddedAndWidened(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] pool = new byte[3 * Kernel.TILE];
    random.nextBytes(pool);
    int[] starts = random.ints(Kernel.PASS + 2, 0, 2 * Kernel.TILE).toArray();
    short[] expected = new short[Kernel.TILE + 1];
    for (int i = 0; i < Kernel.TILE; i++) {
      int sum = pool[i];
      for (int j = 2; j < starts.length; j++) {
        sum += pool[starts[j] + i];
      }
      expected[1 + i % 2 * Kernel.TILE / 2 + i / 2] = (short) (2 * (sum & 0xFF));
    }
    for (Kernel kernel : kernels) {
      byte[] sums = Arrays.copyOf(pool, Kernel.TILE);
      short[] counts = new short[expected.length];
      kernel.addPatterns(sums, pool, starts, 2);
      kernel.widen(sums, counts, 1);
      kernel.widen(sums, counts, 1);
      assertThat(counts).isEqualTo(expected);
    }
  }
}
