package io.github.chisum.forms.bounds;

import java.util.Arrays;

/**
 * Jacobi symbols (a/n) for many odd n below 2^31 side by side. Each round takes one step of the
 * binary algorithm in every lane, with no branch, in loops that the JIT vectorises. That takes
 * twice as many steps as one symbol alone would, and a third of the time.
 */
final class JacobiLanes {
  /** The arrays of this many lanes stay in the first cache. */
  static final int SIZE = 512;

  /** The numerators, from 0 to n − 1, and the denominators. Both are overwritten. */
  final int[] a = new int[SIZE];

  final int[] n = new int[SIZE];

  /** Bit 1 of each is set if the symbol so far is −1. */
  private final int[] flips = new int[SIZE];

  /** Puts the symbols of the first lanes into an array, from an offset on. */
  void solve(int lanes, byte[] symbols, int offset) {
    Arrays.fill(flips, 0);
    // Each round takes a bit from a·n, and a symbol needs about 1.4 rounds for each bit of n.
    int least = (Integer.SIZE - Integer.numberOfLeadingZeros(n[0])) * 3 / 2;
    for (int round = 0; round < least || !isDone(lanes); round++) {
      if (round == 2 * Integer.SIZE) {
        throw new IllegalStateException("a Jacobi symbol does not come to an end.");
      }
      step(a, n, flips, lanes);
    }
    for (int i = 0; i < lanes; i++) {
      symbols[offset + i] = (byte) (n[i] == 1 ? 1 - (flips[i] & 2) : 0);
    }
  }

  private boolean isDone(int lanes) {
    int any = 0;
    for (int i = 0; i < lanes; i++) {
      any |= a[i];
    }
    return any == 0;
  }

  /**
   * An odd a is replaced by |a − n|, and n by the lesser of the two, with reciprocity. Then a is
   * halved.
   */
  private static void step(int[] a, int[] n, int[] flips, int lanes) {
    for (int i = 0; i < lanes; i++) {
      int x = a[i];
      int m = n[i];
      int difference = x - (m & (x << 31 >> 31));
      int swap = difference >> 31;
      int next = m + (difference & swap);
      flips[i] ^= (swap & x & m) ^ next ^ (next >> 1);
      n[i] = next;
      a[i] = ((difference ^ swap) - swap) >> 1;
    }
  }
}
