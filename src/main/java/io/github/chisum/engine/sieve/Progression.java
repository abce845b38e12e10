package io.github.chisum.engine.sieve;

/**
 * The values first + step·i for 0 ≤ i &lt; length, with a step that 4 divides.
 *
 * @param level 1, 2, 3 or 6: a divisor of every value, of which {@link FormCounter} makes use
 */
public record Progression(long first, int step, int length, int level) {
  /** Up to here a form can lie on a corner of a higher level's domain, where weights differ. */
  private static final int GREATEST_CORNER = 24;

  public Progression {
    level = first <= GREATEST_CORNER ? 1 : level;
  }

  public long last() {
    return first + (long) step * (length - 1);
  }
}
