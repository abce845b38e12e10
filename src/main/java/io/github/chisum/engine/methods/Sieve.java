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
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Rows from two class numbers, h and its companion's, each counted over the whole block. */
@Internal
public final class Sieve implements Engine {
  /** The method {@code sieve}. */
  public static final class Definition implements Algorithm {
    @Override
    public Engine start(RowRequest request, Runnable cancelCheck) {
      Kernel kernel = Kernels.create();
      return new Sieve(request, kernel, FormCounter.of(kernel, cancelCheck));
    }

    /** An addition costs more as the patterns outgrow the caches. */
    @Override
    public double seconds(RowRequest request) {
      double perAddition = 0.0085 * (1 + Math.min(request.middle(), 2e10) / 4e10);
      return seconds(request, perAddition, request.shareOfWork(0.3) * 330e-9);
    }

    @Override
    public double gridSeconds(RowRequest request) {
      return seconds(request, 0.018, Grid.SECONDS_A_ROW);
    }

    /**
     * It takes N steps to build the patterns, and √N steps for each N to add them, whether the
     * family has that N or not.
     */
    private double seconds(RowRequest request, double nanosPerAddition, double secondsPerRow) {
      double n = request.middle();
      double rows = request.fields();
      double counted = request.block().fields();
      double windows = Math.ceil((double) request.range().width() / (double) greatestWidth());
      double share = request.shareOfWork(0.4) * (request.family().mayHave(0, 2) ? 1 : 0.7);
      return share * (counted * nanosPerAddition * Math.sqrt(n) + windows * 0.7 * n) / 1e9
          + Math.min(rows, Samples.COUNT) * BySeries.secondsOfField(n, 12)
          + rows * secondsPerRow;
    }

    /** Each block builds all the patterns, so halving one would only add work. */
    @Override
    public long leastWidth(long forFewBlocks) {
      return Long.MAX_VALUE;
    }

    @Override
    public long greatestWidth() {
      return Grid.WIDEST;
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

  /** Counts the forms along those progressions in which the family has members. */
  public Sieve(RowRequest request, Kernel kernel, Function<Progression, int[]> counter) {
    detail = request.detail();
    Range range = request.range();
    from = range.from();
    direct = new Direct(kernel);
    Map<Progression, int[]> counted = new HashMap<>();
    for (int residue = 0; residue < CLASSES; residue++) {
      if (Discriminant.hasFundamentalResidue(residue)
          && request.family().mayHave(residue, CLASSES)) {
        // The N ≡ 3 mod 8 are counted apart, since they have no form with an even A.
        own[residue] =
            counted.computeIfAbsent(fields(range, residue, residue % 2 == 1 ? 8 : 16), counter);
        if (detail == Detail.TWELFTHS) {
          companions[residue] =
              counted.computeIfAbsent(
                  companions(fields(range, residue, residue % 2 == 1 ? 12 : 48)), counter);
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
      rows.h[row] = own[residue][index >> (residue & 1)];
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
