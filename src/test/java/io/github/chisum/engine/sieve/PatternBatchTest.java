package io.github.chisum.engine.sieve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.github.chisum.engine.kernel.Kernels;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternBatchTest {
  /** Each case finds the bytes that the last one left. */
  private static final PatternBatch.Pool USED = new PatternBatch.Pool();

  @Test
  void theProgressionsOfABlockShareOnePool() {
    Function<Progression, int[]> counter =
        FormCounter.of(
            Kernels.create(),
            share -> {
              throw new CancellationException();
            });
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (long n = 100_000_000_003L; n < 900_000_000_000L; n += 100_000_000_000L) {
      Progression values = new Progression(n, 4, 100, 1);
      assertThatThrownBy(() -> counter.apply(values)).isInstanceOf(CancellationException.class);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .isBetween(1L * FormCounter.BATCH_BYTES, 2L * FormCounter.BATCH_BYTES);
  }

  /** Long periods are swept out of order, in bands, and long windows by several groups at once. */
  @ParameterizedTest
  @CsvSource({
    "1,9000",
    "4000,300000",
    "16350,1200001",
    "70000,4600000",
    "300000,1000000",
    "4000,8400000",
    "70000,8400001"
  })
  void entriesRecurFromWhereTheyStart(int leastPeriod, int length) {
    Random random = new Random(leastPeriod);
    PatternBatch batch = new PatternBatch(Kernels.create(), length, leastPeriod + 100, USED);
    int[] expected = new int[length];
    for (int period = leastPeriod; period < leastPeriod + 100; period += 3) {
      batch.begin(period, 20 + period % 50);
      for (int entry = 0; entry < 10; entry++) {
        int index = random.nextInt(entry % 2 == 0 ? period : length);
        int firstWeight = 1 + random.nextInt(2);
        batch.addFrom(index, firstWeight, 2);
        for (int i = index; i < length; i += period) {
          expected[i] += i == index ? firstWeight : 2;
        }
      }
      batch.endPattern();
    }
    assertThat(Arrays.mismatch(batch.finish(1), 0, length, expected, 0, length)).isEqualTo(-1);
  }
}
