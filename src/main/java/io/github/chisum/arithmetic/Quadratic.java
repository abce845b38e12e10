package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/**
 * The terms of a quadratic sequence mod m &lt; 2^31, a round at a time. Lane j takes the terms j, j
 * + LANES … by second differences, in a loop that the JIT vectorises.
 */
@Internal
public final class Quadratic {
  public static final int LANES = 256;

  /** The terms of the current round. */
  public final int[] terms = new int[LANES];

  private final int[] strides = new int[LANES];
  private int modulus;
  private int secondDifference;

  /** Starts on count terms, given the first and its two differences, all reduced mod m. */
  public void start(int term, int first, int second, int m, int count) {
    modulus = m;
    for (int lane = 0, size = Math.min(count, LANES); lane < size; lane++) {
      terms[lane] = term;
      term = add(term, first, m);
      first = add(first, second, m);
    }
    if (count > LANES) {
      int slope = (int) ((long) LANES * second % m);
      secondDifference = (int) ((long) LANES * slope % m);
      int stride = Math.floorMod(term - terms[0], m);
      for (int lane = 0; lane < LANES; lane++) {
        strides[lane] = stride;
        stride = add(stride, slope, m);
      }
    }
  }

  /** Moves on to the next round. */
  public void advance() {
    int m = modulus;
    int second = secondDifference;
    for (int lane = 0; lane < LANES; lane++) {
      terms[lane] = add(terms[lane], strides[lane], m);
      strides[lane] = add(strides[lane], second, m);
    }
  }

  /** Adds two residues mod m, with no branch. */
  public static int add(int a, int b, int m) {
    int sum = a - m + b;
    return sum + ((sum >> 31) & m);
  }
}
