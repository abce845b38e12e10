package io.github.chisum.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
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
  @ValueSource(ints = {0, 1, 63, 64, 65, 200})
  void wordsAreFlippedFromAnyBit(int bit) {
    int count = 3 * Kernel.WORDS;
    Random random = new Random(bit);
    long[] before = random.longs(count).toArray();
    long[] table = random.longs(count + 8).toArray();
    long[] mask = random.longs(count + 3).toArray();
    BitSet expected = BitSet.valueOf(before);
    expected.xor(BitSet.valueOf(table).get(bit, bit + 64 * count));
    expected.and(BitSet.valueOf(mask).get(64 * 3, 64 * mask.length));
    for (Kernel kernel : kernels) {
      long[] words = before.clone();
      kernel.flip(words, count, table, bit, mask, 3);
      assertThat(BitSet.valueOf(words)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Kernel.WORDS, 5 * Kernel.WORDS})
  void halvingKeepsTheCountOfEachPlace(int half) {
    long[] before = new Random(half).longs(2L * half).toArray();
    for (Kernel kernel : kernels) {
      long[] words = before.clone();
      int rest = kernel.halve(words, half);
      for (int place = 0; place < 64; place++) {
        assertThat(2 * ones(words, 0, half, place) + ones(words, half, half + rest, place))
            .isEqualTo(ones(before, 0, 2 * half, place));
      }
    }
  }

  private static long ones(long[] words, int from, int to, int place) {
    return Arrays.stream(words, from, to).map(word -> (word >>> place) & 1).sum();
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
    Arrays.fill(pool, 0, Kernel.TILE, (byte) 0);
    int count = random.nextInt(3 * Kernel.PASS);
    int[] starts = random.ints(count + Kernel.PASS, 0, 2 * Kernel.TILE).toArray();
    short[] expected = new short[Kernel.TILE + 1];
    for (int i = 0; i < Kernel.TILE; i++) {
      int sum = 0;
      for (int j = 0; j < count; j++) {
        sum += pool[starts[j] + i];
      }
      expected[1 + i % 2 * Kernel.TILE / 2 + i / 2] = (short) (2 * (sum & 0xFF));
    }
    for (Kernel kernel : kernels) {
      byte[] sums = Arrays.copyOfRange(pool, Kernel.TILE, 2 * Kernel.TILE);
      short[] counts = new short[expected.length];
      kernel.sumPatterns(sums, pool, starts, count);
      kernel.widen(sums, counts, 1);
      kernel.widen(sums, counts, 1);
      assertThat(counts).isEqualTo(expected);
    }
  }
}
