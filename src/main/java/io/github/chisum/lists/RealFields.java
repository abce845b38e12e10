package io.github.chisum.lists;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.EitherSign;
import io.github.chisum.arithmetic.Large;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Watches some numbers, and refuses them if each could be the discriminant of a real field as well
 * as an |D|.
 */
public final class RealFields {
  private boolean possible;
  private @Nullable BigInteger first;

  public RealFields(ListOptions options) {
    possible = !options.radicands() && !options.absolute();
  }

  /** Past 10^18 a number cannot be factored here, so its residue must do. */
  public void add(BigInteger given) {
    int residue = given.intValue() & 15;
    possible =
        possible
            && given.signum() > 0
            && (residue == 8 || residue == 12)
            && (Large.passesLimitOfLongs(given) || EitherSign.isReal(given.longValue()));
    first = first == null ? given : first;
  }

  public void refuse() {
    if (possible && first != null) {
      throw new BadInputException(
          "No number has a sign, and each is also the discriminant of a real field, which chisum"
              + " does not have. For D = -"
              + first
              + " write the sign, or give --absolute (absolute=True in Python) to read all as"
              + " |D|.");
    }
  }
}
