package io.github.chisum.theory;

/**
 * A formula at one field: a sum that was worked out, and the multiple of h that it is said to be.
 *
 * @param sum the sum in symbols, with numbers filled in where it is short
 * @param value the value of the sum
 * @param multiple the claim is that value = multiple·h; it may be 0
 */
public record Equation(String sum, long value, long multiple) {
  /** Tells whether the claim is true of this h. */
  public boolean holdsFor(long h) {
    return value == Math.multiplyExact(multiple, h);
  }

  @Override
  public String toString() {
    String right = multiple == 1 ? "h" : multiple == -1 ? "-h" : multiple + "·h";
    return sum + " = " + value + (multiple != 0 ? " = " + right : value != 0 ? " = 0" : "");
  }
}
