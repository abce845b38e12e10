package io.github.chisum.engine.single;

import io.github.chisum.Internal;
import io.github.chisum.Monitor;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.forms.ClassGroup;
import java.math.BigInteger;

/** The checked values of one field down to −10^18, each by the quickest method. */
@Internal
public final class SingleField {
  private SingleField() {}

  public static long classNumber(Discriminant d) {
    return ClassGroup.order(group(d));
  }

  /** Returns the class group, with the checks of {@link SingleOrder}. */
  public static long[] group(Discriminant d) {
    return SingleOrder.of(BigInteger.valueOf(d.d()), Monitor.NONE).group();
  }

  /** Returns the class group, given a computed h. An h that does not fit fails a check. */
  public static long[] group(Discriminant d, long h) {
    return Contradictions.asFailedCheck(d.n(), () -> ClassGroup.invariants(d, h));
  }

  /** Returns the class group for any negative discriminant, given a computed h. */
  public static long[] groupOfOrder(long d, long h) {
    return Contradictions.asFailedCheck(-d, () -> ClassGroup.invariantsOfOrder(d, h));
  }
}
