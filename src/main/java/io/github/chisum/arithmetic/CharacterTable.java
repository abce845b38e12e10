package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** Tables of quadratic characters with a short period. */
@Internal
public final class CharacterTable {
  private CharacterTable() {}

  /**
   * Returns the character of a fundamental discriminant of either sign at 0, 1, 2 … over one
   * period.
   */
  public static byte[] period(long discriminant) {
    byte[] chi = new byte[(int) Math.abs(discriminant)];
    for (int x = 0; x < chi.length; x++) {
      chi[x] = (byte) Kronecker.symbol(discriminant, x);
    }
    return chi;
  }

  /** Returns χ(p) for the discriminants −N, by N mod the prime p, or mod 8 for p = 2. */
  public static byte[] atPrime(int p) {
    byte[] chi = new byte[p == 2 ? 8 : p];
    for (int n = 0; n < chi.length; n++) {
      chi[n] = (byte) Kronecker.symbol(-n, p);
    }
    return chi;
  }
}
