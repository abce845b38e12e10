package io.github.chisum.engine.checks;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.engine.rows.Rows;
import java.util.function.Supplier;

/** Turns a contradiction within a computation into a failed check. */
public final class Contradictions {
  private Contradictions() {}

  /**
   * Runs a computation whose input is known to be good. If it refuses a value, overflows or leaves
   * the bounds of a loop or an array, then it has computed something wrongly.
   *
   * @param n the N of the field, or of the first of several fields
   */
  public static <T> T asFailedCheck(Number n, Supplier<T> computation) {
    try {
      return computation.get();
    } catch (BadInputException
        | IllegalStateException
        | ArithmeticException
        | IndexOutOfBoundsException e) {
      String finding = String.valueOf(e.getMessage());
      throw new CheckFailedException(
          finding.startsWith("D = ") ? finding : "D = -" + n + ": " + finding);
    }
  }

  /**
   * Runs such a computation on the rows of a batch, where it is not known which row is at fault.
   */
  public static void asFailedCheck(Rows rows, Runnable computation) {
    asFailedCheck(
        rows.n[0],
        () -> {
          computation.run();
          return rows;
        });
  }
}
