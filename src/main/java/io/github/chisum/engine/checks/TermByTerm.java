package io.github.chisum.engine.checks;

import io.github.chisum.arithmetic.CharacterTable;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/**
 * χ(1), χ(2) … from Kronecker symbols alone, for the checks that add up every term. With the
 * methods that it checks it shares only {@link Kronecker#symbol}, and the loop in {@link
 * CharacterTable#period} that tabulates that symbol.
 */
public final class TermByTerm {
  /** The greatest period that is tabulated. */
  private static final int TABLE = 1 << 24;

  private final long[] factors;
  private final byte[][] tables;
  private final int[] places;
  private long x;

  public TermByTerm(Discriminant d) {
    factors = d.primeDiscriminants();
    places = new int[factors.length];
    tables = new byte[factors.length][];
    // A prime N would use each entry at most once.
    Arrays.setAll(
        tables,
        i ->
            factors.length > 1 && Math.abs(factors[i]) <= TABLE
                ? CharacterTable.period(factors[i])
                : new byte[0]);
  }

  /** Returns the field among some for which this is quickest: that of the least greatest prime. */
  public static Optional<Long> cheapest(Collection<Long> fields) {
    return fields.stream()
        .min(Comparator.comparingLong(n -> Arrays.stream(Primes.dividing(n)).max().orElse(n)));
  }

  /**
   * Tells whether every prime of N is small enough for a table. Otherwise each term takes a
   * Kronecker symbol.
   */
  public static boolean isTabulated(long n) {
    return Arrays.stream(Primes.dividing(n)).allMatch(p -> p <= TABLE);
  }

  /** Returns χ at the next x, starting with 1. */
  public int next() {
    x++;
    int chi = 1;
    for (int i = 0; i < tables.length; i++) {
      if (tables[i].length == 0) {
        chi *= Kronecker.symbol(factors[i], x);
      } else {
        places[i] = places[i] + 1 == tables[i].length ? 0 : places[i] + 1;
        chi *= tables[i][places[i]];
      }
    }
    return chi;
  }
}
