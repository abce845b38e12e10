package io.github.chisum.engine.direct;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import java.util.Arrays;

/** χ(x) for 0 ≤ x ≤ N/2 and N ≤ 2^32, a run of words at a time, with x = 64·word + bit. */
@Internal
public final class HalfPeriod {
  /** The most words of a run. */
  public static final int RUN = CharacterBits.RUN;

  /**
   * The greatest prime N whose whole table is made: 128 MB. A greater one takes windows of this
   * many x.
   */
  private static final long TABLE = 1L << 30;

  /** Receives the runs in order. */
  public interface Visitor {
    /**
     * Takes the bits where χ is −1 and where it is not 0, for count words from the given one on.
     */
    void visit(long from, int count, long[] minus, long[] nonzero);
  }

  private final DirectLoops loops;
  private final long table;
  private final long[] minus = new long[RUN];
  private final long[] nonzero = new long[RUN];
  private CharacterBits chi;

  public HalfPeriod(DirectLoops loops) {
    this(loops, TABLE);
  }

  /** The table is a multiple of the bits in a run. */
  HalfPeriod(DirectLoops loops, long table) {
    this.loops = loops;
    this.table = table;
    chi = new CharacterBits(loops);
  }

  /**
   * Returns a bound on the memory for any N up to the limit. A composite N has no prime above N/3.
   */
  public static long heapBytes(long limit) {
    return Math.max(Math.min(limit, TABLE), limit / 3) / 7;
  }

  public void visit(Discriminant d, Visitor visitor) {
    long[] factors = d.primeDiscriminants();
    long last = d.n() / 2;
    long words = last / 64 + 1;
    long[] squares = {};
    if (factors.length == 1 && d.n() > table) {
      chi = new CharacterBits(loops); // This frees the tables of earlier fields.
      squares = new long[(int) (table / 64)];
    } else {
      chi.set(factors, (int) Math.min(RUN, words));
    }
    for (long from = 0; from < words; from += RUN) {
      int count = (int) Math.min(RUN, words - from);
      if (squares.length == 0) {
        chi.get(from, count, minus, nonzero);
      } else {
        fromSquares(d.n(), from, count, squares);
      }
      if (from + count == words) {
        minus[count - 1] &= -1L >>> ~last;
        nonzero[count - 1] &= -1L >>> ~last;
      }
      visitor.visit(from, count, minus, nonzero);
    }
  }

  private void fromSquares(long p, long from, int count, long[] squares) {
    int offset = (int) (from % squares.length);
    if (offset == 0) {
      Arrays.fill(squares, 0);
      for (long root = 1, square = 1; root <= p / 2; root++) {
        long x = square - 64 * from;
        if (x >= 0 && x < table) {
          squares[(int) (x >> 6)] |= 1L << x;
        }
        square += 2 * root + 1 - p;
        square += (square >> 63) & p;
      }
    }
    for (int i = 0; i < count; i++) {
      nonzero[i] = from + i == 0 ? -2 : -1;
      minus[i] = ~squares[offset + i] & nonzero[i];
    }
  }
}
