package io.github.chisum.theory;

import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Primes;

/** A condition on D, or on D and the base B, under which a statement is made. */
enum Hypothesis {
  TWO_UNITS("D < −4"),
  MORE_UNITS("D = −3 or −4"),
  ODD("D odd"),
  EVEN("D even"),
  PRIME_TO_3("3 ∤ D"),
  PRIME_TO_5("5 ∤ D"),
  PRIME_N("N prime"),
  COPRIME_BASE("gcd(B, N) = 1"),
  COMPOSITE_BASE("B composite"),
  PRIMITIVE_ROOT("B a primitive root mod N"),
  BASE_NONRESIDUE("χ(B) = −1"),
  BASE_RESIDUE("χ(B) = 1"),
  NO_DIVISOR_OF_BASE("N ∤ B"),
  BASE_OF_REAL_CHARACTERS("B | 24 or B | 10");

  private final String text;

  Hypothesis(String text) {
    this.text = text;
  }

  boolean concernsBase() {
    return compareTo(COPRIME_BASE) >= 0;
  }

  boolean holds(Chi chi, int base) {
    long n = chi.n();
    return switch (this) {
      case TWO_UNITS -> n > 4;
      case MORE_UNITS -> n <= 4;
      case ODD -> n % 2 == 1;
      case EVEN -> n % 2 == 0;
      case PRIME_TO_3 -> n % 3 != 0;
      case PRIME_TO_5 -> n % 5 != 0;
      case PRIME_N -> Primes.dividing(n)[0] == n;
      case COPRIME_BASE -> chi.at(base) != 0;
      case COMPOSITE_BASE -> Primes.dividing(base)[0] != base;
      case PRIMITIVE_ROOT -> chi.at(base) != 0 && new Expansion(n, base).order() == n - 1;
      case BASE_NONRESIDUE -> chi.at(base) == -1;
      case BASE_RESIDUE -> chi.at(base) == 1;
      case NO_DIVISOR_OF_BASE -> base % n != 0;
      case BASE_OF_REAL_CHARACTERS -> Bases.hasRealCharacters(base);
    };
  }

  void require(String statement, Chi chi, int base) {
    if (!holds(chi, base)) {
      throw new BadInputException(
          statement
              + " needs "
              + text
              + ", which fails for D = "
              + chi.discriminant()
              + (concernsBase() ? " and B = " + base : "")
              + ".");
    }
  }

  @Override
  public String toString() {
    return text;
  }
}
