package io.github.chisum.functions;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.forms.Radicands;
import io.github.chisum.forms.Representations;
import java.math.BigInteger;
import java.util.List;

/** The functions for families of fields, and for the numbers that forms represent. */
final class FamilyFunctions {
  private static final BigInteger DIGITS_38 = BigInteger.TEN.pow(38);

  static final List<Definition> ALL =
      List.of(
          Definition.of(
              "field_discriminant(m LARGE) LARGE",
              "The discriminant of the field Q(√m), for m below 0.",
              "-12 → -3",
              given -> Radicands.fieldDiscriminant(given.large(0), given.progress())),
          Definition.of(
              "exact_power(a LARGE, k BIGINT) LARGE",
              "The power a^k for k ≥ 0, as an exact integer of up to 38 digits.",
              "3, 40 → 12157665459056928801",
              FamilyFunctions::exactPower),
          Definition.of(
                  "l_value(d LARGE) DOUBLE",
                  "The value L(1, χ) of the field of discriminant d.",
                  "-4 → 0.7853981633974483",
                  given -> given.field(0).lValue())
              .searching(),
          Definition.of(
              "representations(a LARGE, b LARGE, c LARGE, n BIGINT) PAIRS",
              "Every (x, y) with ax² + bxy + cy² = n, in ascending order, for a positive definite"
                  + " form and n ≤ 10^18.",
              "13, 0, 2, 31 → ((-1, -3), (-1, 3), (1, -3), (1, 3))",
              given ->
                  Representations.of(
                      given.large(0), given.large(1), given.large(2), given.whole(3))),
          Definition.of(
                  "genus_characters(d LARGE) LARGES",
                  "The prime discriminants whose characters give the genera of any negative"
                      + " discriminant d, by ascending size.",
                  "-5460 → (-3, -4, 5, -7, 13)",
                  given -> given.order(0).genusCharacters())
              .searching());

  private FamilyFunctions() {}

  private static BigInteger exactPower(Arguments given) {
    BigInteger a = given.large(0);
    long k = given.whole(1);
    if (k < 0) {
      throw given.refusal("k ≥ 0, not " + k);
    }
    // Past 128, only the parity of k matters for 0 and ±1, and any other power is too large.
    BigInteger power = a.bitLength() > 128 && k > 0 ? a : a.pow((int) Math.min(k, 128 + k % 2));
    if (power.abs().compareTo(DIGITS_38) >= 0) {
      throw new BadInputException(a + " to the power " + k + " has more than 38 digits.");
    }
    return power;
  }
}
