package io.github.chisum.forms.lanes;

import io.github.chisum.Internal;

/**
 * Powers of prime forms, one for each of many discriminants down to −12·2^44. Exponents of one
 * length share the lanes. They are read in signed digits, of which only a third need a product.
 */
@Internal
public final class Powers {
  private static final long LIMIT = 12L << 44;

  /** Hears of a power (a, b, c), which has |b| ≤ a ≤ c. */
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
  private final int[][] waiting = new int[Integer.SIZE][Lanes.SIZE];

  public Powers(FormLoops loops) {
    this.loops = loops;
  }

  /** Tells whether a form with |b| ≤ a ≤ c is its own inverse. */
  public static boolean isAmbiguous(long a, long b, long c) {
    return b == 0 || Math.abs(b) == a || a == c;
  }

  /**
   * For each item below count, raises a prime form of discriminant −n[item] to its exponent, which
   * is from 1 to 2^30. Its prime is the least that splits, after so many that do.
   */
  public void raise(long[] n, int[] exponents, int count, int skipped, Sink sink) {
    int[] sizes = new int[waiting.length];
    for (int item = 0; item < count; item++) {
      if (n[item] >= LIMIT || exponents[item] < 1 || exponents[item] > 1 << 30) {
        throw new ArithmeticException("Lanes cannot take " + exponents[item] + " at -" + n[item]);
      }
      int top = 30 - Integer.numberOfLeadingZeros(3 * exponents[item]);
      waiting[top][sizes[top]++] = item;
      if (sizes[top] == Lanes.SIZE) {
        run(n, exponents, skipped, top, Lanes.SIZE, sink);
        sizes[top] = 0;
      }
    }
    for (int top = 0; top < sizes.length; top++) {
      if (sizes[top] > 0) {
        run(n, exponents, skipped, top, sizes[top], sink);
      }
    }
  }

  private void run(long[] n, int[] exponents, int skipped, int top, int size, Sink sink) {
    int[] items = waiting[top];
    for (int i = 0; i < size; i++) {
      start(i, n[items[i]], exponents[items[i]], skipped);
    }
    loops.settle(forms, size);
    for (int digit = top - 1; digit >= 0; digit--) {
      loops.square(forms, size);
      multiply(digit, size);
    }
    for (int i = 0; i < size; i++) {
      sink.accept(items[i], (long) forms.a[i], (long) forms.b[i], (long) forms.c[i]);
    }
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
    for (int j = 0; j < count; j++) {
      forms.a[chosen[j]] = products.a[j];
      forms.b[chosen[j]] = products.b[j];
      forms.c[chosen[j]] = products.c[j];
    }
  }
}
