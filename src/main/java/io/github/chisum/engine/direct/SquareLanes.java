package io.github.chisum.engine.direct;

import java.util.Arrays;

/**
 * {@link DirectLoops#sumSquares} in plain Java. Lane i steps through the squares of i + 1, i + 1 +
 * LANES … by second differences.
 */
public final class SquareLanes {
  private static final int LANES = 512;

  private final int[] squares = new int[LANES];
  private final int[] steps = new int[LANES];
  private final int[] totals = new int[LANES];
  private final int[][] below = new int[6][LANES];

  /**
   * For a smaller p, setting up the lanes costs more than it saves. For a greater one, an int would
   * soon overflow.
   */
  public static boolean suits(long p) {
    return p > 16 * LANES && p < 1 << 26;
  }

  public long sum(int p, long[] bounds, long[] counts) {
    Arrays.setAll(squares, i -> (i + 1) * (i + 1) % p);
    Arrays.setAll(steps, i -> (2 * i + 2 + LANES) * LANES % p);
    int run = Integer.MAX_VALUE / p; // So many squares add up within an int.
    long total = 0;
    for (int left = p / 2, round = 1; left > 0; left -= LANES, round++) {
      int size = Math.min(LANES, left);
      for (int k = 0; k < 6; k += 2) {
        count(size, (int) bounds[k] + 1, below[k], (int) bounds[k + 1] + 1, below[k + 1]);
      }
      advance(size, p, 2 * LANES * LANES % p - p);
      if (round % run == 0) {
        total += drain(totals);
      }
    }
    Arrays.setAll(counts, k -> drain(below[k]));
    return total + drain(totals);
  }

  /** Two bounds a loop: the JIT vectorises only short bodies. */
  private void count(int size, int low, int[] belowLow, int high, int[] belowHigh) {
    for (int i = 0; i < size; i++) {
      int square = squares[i];
      belowLow[i] += (square - low) >>> 31;
      belowHigh[i] += (square - high) >>> 31;
    }
  }

  private void advance(int size, int p, int second) {
    for (int i = 0; i < size; i++) {
      int square = squares[i];
      int step = steps[i];
      totals[i] += square;
      square += step - p;
      squares[i] = square + ((square >> 31) & p);
      step += second;
      steps[i] = step + ((step >> 31) & p);
    }
  }

  private static long drain(int[] lanes) {
    long total = 0;
    for (int lane : lanes) {
      total += lane;
    }
    Arrays.fill(lanes, 0);
    return total;
  }
}
