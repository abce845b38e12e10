package io.github.chisum.theory;

/** A sum of products that can show its working, as long as that fits on a line. */
final class LinearSum {
  private static final int MOST_SHOWN = 8;

  private final StringBuilder working = new StringBuilder();
  private long terms;
  private long total;

  void add(long coefficient, long value) {
    total = Math.addExact(total, Math.multiplyExact(coefficient, value));
    if (coefficient != 0 && ++terms <= MOST_SHOWN) {
      working.append(terms > 1 ? (coefficient < 0 ? " - " : " + ") : (coefficient < 0 ? "-" : ""));
      working.append(Math.abs(coefficient) == 1 ? "" : Math.abs(coefficient) + "·");
      working.append(value < 0 ? "(" + value + ")" : Long.toString(value));
    }
  }

  /** Returns the claim that this sum, written in these symbols, is a multiple of h. */
  Equation equation(String symbols, long multiple) {
    if (working.toString().equals(Long.toString(total)) || terms == 0) {
      return new Equation(symbols, total, multiple);
    }
    String rest = terms > MOST_SHOWN ? " … (" + terms + " terms)" : "";
    return new Equation(symbols + " = " + working + rest, total, multiple);
  }
}
