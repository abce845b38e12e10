package io.github.chisum.engine.checks;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.engine.rows.Detail;
import io.github.chisum.engine.rows.Rows;
import io.github.chisum.engine.series.Series;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The share of some rows in both checksums over all fields with N ≤ to.
 *
 * @param own the sum over the class numbers of the fields
 * @param companions the sum over the class numbers of their companions
 */
public record Checksums(long to, BigInteger own, BigInteger companions) implements Serializable {
  /**
   * A run relies on the checksums up to here. Above it, the group law adds little to the time of
   * the sieve.
   */
  public static final long RUN_LIMIT = 1L << 32;

  /** Adds up a share, from rows that obey {@link Laws}. */
  public static final class Adder {
    private final long to;
    private final Hurwitz own;
    private final CompanionSum companions;
    private final boolean twelfths;

    /** Both bounds are rounded up, so that the last row too has a positive weight. */
    public Adder(long to, Detail detail) {
      twelfths = detail == Detail.TWELFTHS;
      this.to = to;
      own = new Hurwitz(Integers.ceilDiv(to, 4));
      companions = new CompanionSum(to | 3);
    }

    public void add(Rows rows) {
      own.add(rows);
      if (twelfths) {
        companions.add(rows);
      }
    }

    public Checksums share() {
      return new Checksums(to, own.total(), companions.total());
    }
  }

  public static Checksums none(long to) {
    return new Checksums(to, BigInteger.ZERO, BigInteger.ZERO);
  }

  public Checksums plus(Checksums other) {
    return new Checksums(to, own.add(other.own), companions.add(other.companions));
  }

  /**
   * Says which checksum fails, if this is the share of all the rows and one does. Rows without
   * twelfths have only the checksum on h.
   */
  public Optional<String> failure(Detail detail) {
    // The rounded bounds may take in a field or two more, which the series supplies.
    Adder beyond = new Adder(to, detail);
    Rows rows = new Rows();
    for (long n = to + 1; n <= to + 3; n++) {
      if (Discriminant.isFundamental(-n)) {
        rows.n[rows.size] = n;
        rows.set(rows.size++, Series.sums(new Discriminant(-n), 12));
      }
    }
    beyond.add(rows);
    Checksums all = plus(beyond.share());
    if (!all.own.equals(Hurwitz.divisorSide(Integers.ceilDiv(to, 4)))) {
      return Optional.of("the Kronecker–Hurwitz checksum shows a wrong h");
    }
    return detail != Detail.TWELFTHS || all.companions.equals(CompanionSum.divisorSide(to | 3))
        ? Optional.empty()
        : Optional.of("the checksum on the companions shows a wrong E_0(12)");
  }
}
