package io.github.chisum.benchmark;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.BlockRows;
import io.github.chisum.engine.rows.Block;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.series.Series;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** Three methods on one core, with all their checks, for JMH. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Engines {
  static final Range DIRECT = new Range(1_000_000, 1_010_000);
  static final Range SIEVE = new Range(1L << 27, (1L << 27) + (1 << 22));
  static final long SERIES = -1_000_000_000_039L;

  @Benchmark
  public long direct() {
    return sum(new Block(DIRECT, Method.DIRECT));
  }

  @Benchmark
  public long sieve() {
    return sum(new Block(SIEVE, Method.SIEVE));
  }

  @Benchmark
  public long series() {
    return Series.sums(new Discriminant(SERIES), 1).h();
  }

  private static long sum(Block block) {
    BlockRows source = new BlockRows(new RowRequest(block, Detail.TWELFTHS), Progress.NONE);
    long sum = 0;
    while (source.next()) {
      sum += source.rows().h[0];
    }
    return sum;
  }
}
