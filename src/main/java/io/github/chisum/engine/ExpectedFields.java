package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Range;

/** The fields that a range must have, in order, for comparing with stored rows. */
@Internal
public final class ExpectedFields {
  private final Range range;
  private final Fundamentals fundamentals;
  private final Rows expected = new Rows();
  private long sieved;
  private int next;

  public ExpectedFields(Range range) {
    this.range = range;
    fundamentals = new Fundamentals(range.to());
    sieved = range.from() - 1;
  }

  /** Throws {@link CheckFailedException} unless these rows are the next fields. */
  public void check(Rows rows) {
    for (int row = 0; row < rows.size; row++, next++) {
      while (next == expected.size) {
        if (sieved == range.to()) {
          throw new CheckFailedException("it has a row too many, with n = " + rows.n[row] + ".");
        }
        Range span = new Range(sieved + 1, Math.min(range.to(), sieved + Rows.SPAN));
        fundamentals.fill(span, expected);
        sieved = span.to();
        next = 0;
      }
      if (rows.n[row] != expected.n[next] || rows.omega[row] != expected.omega[next]) {
        throw new CheckFailedException(
            "it has n = "
                + rows.n[row]
                + " and omega = "
                + rows.omega[row]
                + " in the place of "
                + expected.n[next]
                + " and "
                + expected.omega[next]
                + ".");
      }
    }
  }
}
