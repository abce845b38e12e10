package io.github.chisum.theory;

import org.apache.commons.math3.fraction.BigFraction;

/** Writes a linear expression as one would by hand: "2h - E_0", "(1/2)h", "0". */
final class LinearText {
  private final StringBuilder text = new StringBuilder();

  void add(int coefficient, String symbol) {
    add(new BigFraction(coefficient), symbol);
  }

  void add(BigFraction coefficient, String symbol) {
    int sign = coefficient.getNumerator().signum();
    if (sign == 0) {
      return;
    }
    text.append(text.isEmpty() ? (sign < 0 ? "-" : "") : (sign < 0 ? " - " : " + "));
    String size = coefficient.abs().toString().replace(" ", "");
    text.append(size.equals("1") ? "" : size.contains("/") ? "(" + size + ")" : size)
        .append(symbol);
  }

  @Override
  public String toString() {
    return text.isEmpty() ? "0" : text.toString();
  }
}
