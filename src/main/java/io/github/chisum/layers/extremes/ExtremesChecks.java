package io.github.chisum.layers.extremes;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.CheckFailedException;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.checks.TermByTerm;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What extremes must satisfy, whatever found them. */
final class ExtremesChecks {
  /** Below this, any field is cheap enough to be walked term by term. */
  private static final long ANY_FIELD = 1L << 23;

  private ExtremesChecks() {}

  /**
   * Checks the extremes of one field against its E_0(12) … E_5(12), and against Kronecker symbols.
   *
   * @throws CheckFailedException if they fail
   */
  static void check(Discriminant d, long[] twelfths, Extremes found) {
    long s = 0;
    for (int k = 0; k < Rows.SUMS; k++) {
      s += twelfths[k];
      require(
          found.min() <= s && s <= found.max(),
          d,
          found,
          "do not bound S(" + (k + 1) + "N/12) = " + s);
    }
    long[] primes = Primes.dividing(d.n());
    checkPlace(d, primes, found, found.max(), found.maxAt(), 1);
    if (found.min() < 0) {
      checkPlace(d, primes, found, found.min(), found.minAt(), -1);
      long first = found.firstNegative();
      require(
          0 < first
              && first <= found.minAt()
              && d.chi(first) == -1
              && Units.count(first, primes) % 2 == 1,
          d,
          found,
          "have a first negative sum that cannot be the first");
    } else {
      require(
          found.min() == 0 && found.minAt() == 0 && found.firstNegative() == 0,
          d,
          found,
          "contradict S(0) = 0");
    }
  }

  /** S arrives at an extreme by a step of its sign, and its next step goes back. */
  private static void checkPlace(
      Discriminant d, long[] primes, Extremes found, long value, long place, int sign) {
    require(
        0 < place && place <= d.n() / 2 && d.chi(place) == sign,
        d,
        found,
        "have a place where S takes no such step");
    long next = place + 1;
    while (next < d.n() && d.chi(next) == 0) {
      next++;
    }
    require(d.chi(next) == -sign, d, found, "have a place where S does not turn");
    require(
        (Units.count(place, primes) - value) % 2 == 0,
        d,
        found,
        "have a value of the wrong parity");
  }

  /** Returns the rows of a block to walk again. The phase, 0 or 1, chooses them. */
  static Set<Long> samples(RowRequest rows, int phase) {
    Range range = rows.range();
    Set<Long> samples =
        new HashSet<>(Samples.choose(range, rows.family(), range.to() < ANY_FIELD ? 3 : 0, phase));
    List<Long> candidates = new ArrayList<>(Samples.choose(range, rows.family(), 36, phase));
    candidates.removeAll(samples);
    TermByTerm.cheapest(candidates).ifPresent(samples::add);
    return samples;
  }

  /** Finds the extremes again, one term at a time. */
  static void walkAgain(Discriminant d, Extremes found, Runnable cancelCheck) {
    TermByTerm chi = new TermByTerm(d);
    Extremes again = new Extremes(0, 0, 0, 0, 0);
    long s = 0;
    for (long x = 1; x <= d.n() / 2; x++) {
      s += chi.next();
      if (s > again.max()) {
        again = new Extremes(s, x, again.min(), again.minAt(), again.firstNegative());
      } else if (s < again.min()) {
        again = new Extremes(again.max(), again.maxAt(), s, x, s == -1 ? x : again.firstNegative());
      }
      if (x % (1 << 24) == 0) {
        cancelCheck.run();
      }
    }
    requireEqual(d, found, again);
  }

  static void requireEqual(Discriminant d, Extremes found, Extremes again) {
    if (!again.equals(found)) {
      throw failure(d, found, "are not those of the terms, " + again.values());
    }
  }

  private static void require(boolean holds, Discriminant d, Extremes found, String finding) {
    if (!holds) {
      throw failure(d, found, finding);
    }
  }

  private static CheckFailedException failure(Discriminant d, Extremes found, String finding) {
    return new CheckFailedException(
        d.n(), "the extremes " + Extremes.NAMES + " = " + found.values() + " " + finding);
  }
}
