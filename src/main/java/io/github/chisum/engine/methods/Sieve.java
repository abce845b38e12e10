package io.github.chisum.engine.methods;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Detail;
import io.github.chisum.engine.Grid;
import io.github.chisum.engine.Kernel;
import io.github.chisum.engine.Kernels;
import io.github.chisum.engine.Laws;
import io.github.chisum.engine.RowRequest;
import io.github.chisum.engine.Rows;
import io.github.chisum.engine.Samples;
import io.github.chisum.engine.Twelfths;
import io.github.chisum.engine.sieve.FormCounter;
import io.github.chisum.engine.sieve.Progression;
import java.util.function.Function;

/** Rows from two class numbers, h and its companion's, each counted over the whole block. */
@Internal
public final class Sieve implements Engine {
  /** The method {@code sieve}. */
  public static final class Definition implements Algorithm {
    @Override
    public Engine start(RowRequest request, Runnable cancelCheck) {
      return new Sieve(request.range(), request.detail(), Kernels.create(), cancelCheck);
    }

    /** It takes N steps to build the patterns, and √N steps a row to add them. */
    @Override
    public double gridSeconds(RowRequest request) {
      double n = request.middle();
      double rows = request.fields();
      return (rows * 0.018 * Math.sqrt(n) + 0.7 * n) / 1e9
          + Math.min(rows, Samples.COUNT) * BySeries.secondsOfField(n, 12)
          + rows * Grid.SECONDS_A_ROW;
    }

    /** Each block builds all the patterns, so halving one would only add work. */
    @Override
    public long leastWidth(long forFewBlocks) {
      return Long.MAX_VALUE;
    }

    /** It keeps two ints for three N in eight, shorts for those being counted, and the patterns. */
    @Override
    public long heapBytes(RowRequest request) {
      return 13 * request.range().width() / 4
          + 4 * Integers.floorSqrt(request.range().to())
          + FormCounter.BATCH_BYTES;
    }

    @Override
    public int seriesSamples(RowRequest request) {
      return Samples.COUNT;
    }
  }

  /** The class of N mod 48 decides which progression holds N, and which holds its companion. */
  private static final int CLASSES = 48;

  private final int[][] own = new int[CLASSES][];
  private final int[][] companions = new int[CLASSES][];
  private final long from;
  private final Detail detail;
  private final Direct direct;

  public Sieve(Range range, Detail detail, Kernel kernel, Runnable cancelCheck) {
    this(range, detail, kernel, FormCounter.of(kernel, cancelCheck));
  }

  public Sieve(Range range, Detail detail, Kernel kernel, Function<Progression, int[]> counter) {
    this.detail = detail;
    from = range.from();
    direct = new Direct(kernel);
    for (int residue = 0; residue < CLASSES; residue++) {
      if (Discriminant.hasFundamentalResidue(residue)) {
        int modulus = residue % 2 == 1 ? 4 : 16;
        own[residue] =
            residue < modulus
                ? counter.apply(fields(range, residue, modulus))
                : own[residue % modulus];
        if (detail == Detail.TWELFTHS) {
          companions[residue] =
              residue < 3 * modulus
                  ? counter.apply(companions(fields(range, residue, 3 * modulus)))
                  : companions[residue % (3 * modulus)];
        }
      }
    }
  }

  private static Progression fields(Range range, int residue, int modulus) {
    long first = range.from() + Math.floorMod(residue - range.from(), modulus);
    int length = (int) (Math.floorDiv(range.to() - first, modulus) + 1);
    return new Progression(first, modulus, length, residue % 2 == 0 ? 2 : 1);
  }

  private static Progression companions(Progression fields) {
    long first = Twelfths.companion(fields.first());
    int step = (int) (Twelfths.companion(fields.first() + fields.step()) - first);
    int level = (first % 2 == 0 ? 2 : 1) * (fields.first() % 3 == 0 ? 1 : 3);
    return new Progression(first, step, fields.length(), level);
  }

  @Override
  public void fill(Rows rows) {
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      int residue = (int) (n % CLASSES);
      int index = (int) (n - from) >> (4 - 2 * (residue & 1));
      rows.h[row] = own[residue][index];
      Laws.checkGenus(n, "h", rows.h[row], rows.omega[row]);
      if (n <= 4) {
        // The companion formula leaves out −3 and −4.
        rows.set(row, direct.sums(new Discriminant(-n)));
      } else if (detail == Detail.TWELFTHS) {
        Twelfths.fill(rows, row, companions[residue][index / 3]);
      }
    }
  }
}
