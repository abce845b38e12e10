package io.github.chisum.layers.extremes;

import io.github.chisum.CheckFailedException;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.engine.checks.TermByTerm;
import io.github.chisum.engine.methods.Samples;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.engine.rows.RowRequest;
import io.github.chisum.engine.rows.Rows;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What extremes must satisfy, whatever found them. */
final class ExtremesChecks {
  /** The share of a block's time that its samples may take, past the limit of the plain walk. */
  private static final double SHARE_OF_SAMPLES = 0.05;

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
    Set<Long> samples = new HashSet<>();
    if (range.to() <= ExtremesFinder.PLAIN_LIMIT) {
      samples.addAll(Samples.choose(range, rows.family(), 3, phase));
      List<Long> candidates = new ArrayList<>(Samples.choose(range, rows.family(), 36, phase));
      candidates.removeAll(samples);
      TermByTerm.cheapest(candidates).ifPresent(samples::add);
    } else if (range.from() <= Method.DIRECT_LIMIT) {
      double left = SHARE_OF_SAMPLES * rows.fields() * Extremes.seconds(rows.middle());
      for (long n : Samples.choose(range, rows.family(), 36, phase)) {
        if (n <= Method.DIRECT_LIMIT && samples.size() < 8 && PlainExtremes.seconds(n) <= left) {
          left -= PlainExtremes.seconds(n);
          samples.add(n);
        }
      }
    }
    return samples;
  }

  /** Judges a search by the plain walk, and the plain walk by single terms. */
  static void checkSample(Discriminant d, long h, Extremes found, Progress progress) {
    if (d.n() > ExtremesFinder.PLAIN_LIMIT) {
      requireEqual(d.d(), found, new PlainExtremes().find(d, h));
    } else {
      walkAgain(d, found, progress);
    }
  }

  /** Finds the extremes again, one term at a time. */
  static void walkAgain(Discriminant d, Extremes found, Progress progress) {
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
        progress.poll();
      }
    }
    requireEqual(d.d(), found, again);
  }

  static void requireEqual(long d, Extremes found, Extremes again) {
    if (!again.equals(found)) {
      throw failure(d, found, "are not those of the terms, " + again.values());
    }
  }

  private static void require(boolean holds, Discriminant d, Extremes found, String finding) {
    if (!holds) {
      throw failure(d.d(), found, finding);
    }
  }

  private static CheckFailedException failure(long d, Extremes found, String finding) {
    return new CheckFailedException(
        "D = "
            + d
            + ": the extremes "
            + Extremes.NAMES
            + " = "
            + found.values()
            + " "
            + finding
            + ".");
  }
}
