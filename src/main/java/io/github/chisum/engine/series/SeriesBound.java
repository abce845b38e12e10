package io.github.chisum.engine.series;

/** Where the series may stop, and how far it can then be from the exact sums. */
public final class SeriesBound {
  /** The most terms that are added one after another, before their sum joins the others. */
  public static final int CHUNK = 1 << 16;

  private static final double TAIL = 1.0 / 16;

  private SeriesBound() {}

  /** Returns σ = √(π/(NB)): term y of every sum is weighted by a function of σy. */
  public static double sigma(long n, int base) {
    return Math.sqrt(Math.PI / n / base);
  }

  /** Returns a number of terms M after which the tails add up to at most 1/16. */
  public static long terms(long n, int base) {
    double cut = 1.5;
    while (tails(n, base, cut) > TAIL) {
      cut += 1.0 / 16;
    }
    return (long) Math.ceil(cut / sigma(n, base));
  }

  /**
   * Bounds the error of any S(k/B), and of 2h/w, from M terms: the tails, the error of {@link
   * Gaussian}, and rounding. It is below 1/4 for N ≤ 10^16 and B ≤ 1000.
   */
  public static double error(long n, int base, long terms) {
    // The sum of the terms' sizes: 1/y with a factor up to 2√N/π, and two sums' worth of erfc.
    double size =
        2 * Math.sqrt((double) n) / Math.PI * (1 + Math.log((double) terms))
            + 2 * ((double) terms / base + 1);
    // No term passes through more operations than this; 64 covers its factors and the cosines.
    double operations = CHUNK + ((double) terms / CHUNK + 64) + base + 64;
    double error =
        tails(n, base, sigma(n, base) * terms) + size * (Gaussian.ERROR + operations * 0x1p-53);
    // For second-order terms, and the rounding of this function itself.
    return 1.001 * error;
  }

  /**
   * Bounds what lies beyond σy = c, by comparing each decreasing sum with its integral. It uses ∫
   * exp(−t²)/t ≤ exp(−c²)/(2c²) and erfc(t) ≤ exp(−t²)/(t√π).
   */
  private static double tails(long n, int base, double c) {
    double decay = Math.exp(-c * c);
    double cosines = Math.sqrt((double) n) / Math.PI * decay / (c * c);
    double edge = decay / Math.sqrt(Math.PI) * (1 / c + 1 / (2 * c * c * base * sigma(n, base)));
    return cosines + 2 * edge;
  }

  /**
   * Returns how far above n another N may be, and share its weights: those of the N halfway. Then
   * {@link #sharing} is below 1/5.
   */
  public static long reach(long n, int base) {
    return 2 * (long) Math.min(Math.sqrt((double) n * base) / 4, (double) n / 32);
  }

  /**
   * Bounds what a sum of N gains in error from the weights of another number. The formula holds for
   * any σ in V, if U has σ′ = π/(NBσ), so only U is off. The difference |erfc(σy) − erfc(σ′y)|
   * rises and then falls, so its sum over every B-th y is at most its integral |1/σ − 1/σ′|/√π over
   * B, plus its maximum, which is below |ln(σ/σ′)|/2. A sum of χ takes two sums' worth of U.
   */
  public static double sharing(long n, long other, int base) {
    double distance = (double) Math.abs(n - other);
    double integral = distance * sigma(other, base) / (Math.PI * Math.sqrt(Math.PI));
    return 1.001 * (2 * integral + distance / (double) Math.min(n, other));
  }
}
