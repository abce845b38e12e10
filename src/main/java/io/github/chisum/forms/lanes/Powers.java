package io.github.chisum.forms.lanes;

/**
 * Powers of prime forms, one for each of many discriminants down to −12·2^44. Exponents of one
 * length share the lanes. They are read in signed digits, of which only a third need a product.
 */
public final class Powers {
  /** The N of every form must be below this. */
  public static final long LIMIT = 12L << 44;

  /** Receives a power (a, b, c), which has |b| ≤ a ≤ c. */
  public interface Sink {
    void accept(int item, long a, long b, long c);
  }

  private final FormLoops loops;
  private final Lanes forms = new Lanes();
  private final Lanes products = new Lanes();
  private final SmallPrime[] primes = new SmallPrime[Lanes.SIZE];
  private final int[] roots = new int[Lanes.SIZE];
  private final int[] plus = new int[Lanes.SIZE];
  private final int[] minus = new int[Lanes.SIZE];
  private final int[] chosen = new int[Lanes.SIZE];
  private final LaneGroups groups = new LaneGroups(Integer.SIZE);

  public Powers(FormLoops loops) {
    this.loops = loops;
  }

  /** Tells whether a form with |b| ≤ a ≤ c is its own inverse. */
  public static boolean isAmbiguous(long a, long b, long c) {
    return b == 0 || Math.abs(b) == a || a == c;
  }

  /** Throws if a composition has given a form whose discriminant is not −n. */
  public static void requireDiscriminant(long n, long a, long b, long c) {
    if (4 * a * c - b * b != n) {
      throw new IllegalStateException(
          "D = -" + n + ": a composition has given a form of another discriminant.");
    }
  }

  /**
   * For each item below count, raises a prime form of discriminant −n[item] to its exponent, which
   * is from 1 to 2^30. Its prime is the least that splits, after the first {@code skipped} that do.
   */
  public void raise(long[] n, int[] exponents, int count, int skipped, Sink sink) {
    groups.forEach(
        count,
        item -> topDigit(n[item], exponents[item]),
        (top, items, size) -> run(n, exponents, skipped, top, items, size, sink));
  }

  private static int topDigit(long n, int exponent) {
    if (n >= LIMIT || exponent < 1 || exponent > 1 << 30) {
      throw new ArithmeticException("Lanes cannot take " + exponent + " at -" + n);
    }
    return 30 - Integer.numberOfLeadingZeros(3 * exponent);
  }

  private void run(
      long[] n, int[] exponents, int skipped, int top, int[] items, int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      start(i, n[items[i]], exponents[items[i]], skipped);
    }
    loops.settle(forms, size);
    for (int digit = top - 1; digit >= 0; digit--) {
      loops.square(forms, size);
      multiply(digit, size);
    }
    forms.report(items, size, sink);
  }

  private void start(int i, long n, int exponent, int skipped) {
    primes[i] = SmallPrime.split(n, skipped);
    roots[i] = primes[i].root(n);
    forms.a[i] = primes[i].p;
    forms.b[i] = roots[i];
    forms.c[i] = ((double) n + roots[i] * roots[i]) / (4 * primes[i].p);
    forms.limit[i] = Lanes.limitFor(n);
    // e = (3e − e)/2, digit by digit, has no two nonzero digits side by side.
    plus[i] = (3 * exponent & ~exponent) >>> 1;
    minus[i] = (~(3 * exponent) & exponent) >>> 1;
  }

  /** Only the lanes whose digit is not 0 are gathered, multiplied and reduced. */
  private void multiply(int digit, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      chosen[count] = i;
      count += (plus[i] | minus[i]) >> digit & 1;
    }
    for (int j = 0; j < count; j++) {
      int i = chosen[j];
      primes[i].multiply(forms, i, roots[i] * (1 - 2 * (minus[i] >> digit & 1)), products, j);
    }
    loops.settle(products, count);
    products.scatter(count, forms, chosen);
  }
}
