package io.github.chisum.arithmetic;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads whole numbers and ranges as people write them, exactly or not at all. */
public final class Notation {
  private static final int LONGEST = 100;
  private static final Pattern TERM =
      Pattern.compile(
          "(?<sign>[+-]?)(?:(?:(?<factor>\\d+)\\*)?(?<base>\\d+)(?:\\^|\\*\\*)(?<power>\\d+)"
              + "|(?<decimal>(?:[1-9]\\d{0,2}(?:,\\d{3})+|\\d+(?:_\\d+)*)(?:\\.\\d+)?)"
              + "(?:[eE](?<exponent>[+-]?\\d+))?)");

  private Notation() {}

  /**
   * Reads 1000000, 1e6, 2.5e8, 10^6, 3*10^6, 1_000_000 or 1,000,000, and sums of these such as
   * 2^28-1. A sign belongs to its own term: -10^12-39 is −1,000,000,000,039.
   */
  public static long number(String text) {
    BigInteger number = bigNumber(text);
    if (number.abs().bitLength() > 63) {
      throw tooLarge(text);
    }
    return number.longValue();
  }

  /**
   * Reads a number as {@link #number} does, with at most 100 characters and exponents up to 100.
   */
  public static BigInteger bigNumber(String text) {
    String plain = text.strip().replace('−', '-');
    if (plain.isEmpty() || plain.length() > LONGEST) {
      throw notANumber(text);
    }
    Matcher term = TERM.matcher(plain);
    BigDecimal sum = BigDecimal.ZERO;
    for (int at = 0; at < plain.length(); at = term.end()) {
      if (!term.region(at, plain.length()).lookingAt()
          || (at > 0 && term.group("sign").isEmpty())) {
        throw notANumber(text);
      }
      BigDecimal size = size(term, text);
      sum = term.group("sign").equals("-") ? sum.subtract(size) : sum.add(size);
    }
    if (sum.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(quote(text) + " is not a whole number.");
    }
    return sum.toBigIntegerExact();
  }

  private static BigDecimal size(Matcher term, String text) {
    if (term.group("base") != null) {
      String factor = term.group("factor");
      return new BigDecimal(term.group("base"))
          .pow(exponent(term.group("power"), text))
          .multiply(factor == null ? BigDecimal.ONE : new BigDecimal(factor));
    }
    String exponent = term.group("exponent");
    return new BigDecimal(term.group("decimal").replaceAll("[,_]", ""))
        .scaleByPowerOfTen(exponent == null ? 0 : exponent(exponent, text));
  }

  /** Bounded before it is used, so that no input makes a large number. */
  private static int exponent(String digits, String text) {
    BigInteger exponent = new BigInteger(digits);
    if (exponent.abs().compareTo(BigInteger.valueOf(LONGEST)) > 0) {
      throw exponent.signum() > 0 ? tooLarge(text) : notANumber(text);
    }
    return exponent.intValue();
  }

  /** Reads TO, or FROM and TO, as values of N; negative bounds are values of D, in any order. */
  public static Range range(List<String> bounds) {
    if (bounds.isEmpty() || bounds.size() > 2) {
      throw new BadInputException("A range is TO, or FROM and TO, as in 1e6 or 1e6 2e6.");
    }
    long last = number(bounds.get(bounds.size() - 1));
    if (bounds.size() == 1) {
      return new Range(Math.min(3, Math.abs(last)), Math.abs(last));
    }
    long first = number(bounds.get(0));
    if (first <= 0 && last <= 0) {
      return new Range(Math.min(-first, -last), Math.max(-first, -last));
    }
    if (first < 0 || last < 0) {
      throw new BadInputException(
          "The bounds " + first + " and " + last + " differ in sign; give both as N or both as D.");
    }
    if (first > last) {
      throw new BadInputException("FROM, " + first + ", is above TO, " + last + "; swap them.");
    }
    return new Range(first, last);
  }

  /** Quotes a user's text for a message: shortened, and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "…" : text;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  private static BadInputException notANumber(String text) {
    return new BadInputException(
        quote(text) + " is not a number; write it like 1000000, 1e6, 10^6 or 2^28-1.");
  }

  private static BadInputException tooLarge(String text) {
    return new BadInputException(quote(text) + " is too large: it does not fit in 64 bits.");
  }
}
