package io.github.chisum.engine;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.forms.ClassGroup;
import java.util.function.Supplier;

/** The values of one field at a time. */
@Internal
public final class SingleField {
  private SingleField() {}

  /** Returns the class group, given a computed h. An h that does not fit fails a check. */
  public static long[] group(Discriminant d, long h) {
    return onComputedH(d.n(), () -> ClassGroup.invariants(d, h));
  }

  /**
   * Runs a method of the library on an h that we computed, where its refusal means a failed check.
   */
  public static long[] onComputedH(long n, Supplier<long[]> group) {
    try {
      return group.get();
    } catch (BadInputException e) {
      throw new CheckFailedException("D = -" + n + ": " + e.getMessage());
    }
  }
}
