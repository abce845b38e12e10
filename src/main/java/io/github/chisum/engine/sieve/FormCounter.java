package io.github.chisum.engine.sieve;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Quadratic;
import java.util.function.Function;

/**
 * The class numbers along a progression of N, by counting reduced forms (A, B, C) with 4AC − B² =
 * N. For one A the count is periodic along the progression, so the whole is a sum of about √N byte
 * patterns: N steps to build them, and √N/64 for each entry to add them.
 *
 * <p>When q = 2, 3 or 6 divides N, the classes fall into orbits of 2^ω(q) under the ramified
 * primes, and one form stands for each orbit. It has A = qa and |B| ≤ A, and C ≥ max(a, |B|/2 − a):
 * the fundamental domain of Γ₀(q) with its Atkin–Lehner involutions. For q = 1 that is the usual
 * reduction. A form with B ≥ 0 counts twice, for ±B, except on the edge of the domain.
 *
 * <p>Nothing overflows. For fundamental N, B² ≡ −N mod 4A has at most 2^ω(a) roots in (−A, A],
 * which is at most 128 as a is below 9,699,690; {@link PatternBatch} adds patterns in bytes only
 * while these bounds total at most 255. Other entries may wrap, and touch no neighbour. The ints
 * hold class numbers of N ≤ 12·2^44, which are below 2^28.
 */
public final class FormCounter {
  /** The most memory that a batch of patterns takes. */
  public static final int BATCH_BYTES = 32 << 20;

  private final Progression values;
  private final PatternBatch batch;

  private FormCounter(Progression values, PatternBatch batch) {
    this.values = values;
    this.batch = batch;
  }

  /**
   * Returns a counter for one thread. It gives h(−N) at index i for a progression's i-th value N,
   * where −N is fundamental. The progress runs before each pattern.
   */
  public static Function<Progression, int[]> of(SieveLoops kernel, Progress progress) {
    PatternBatch.Pool pool = new PatternBatch.Pool();
    return values -> classNumbers(values, kernel, progress, pool);
  }

  private static int[] classNumbers(
      Progression values, SieveLoops kernel, Progress progress, PatternBatch.Pool pool) {
    if (values.length() == 0) {
      return new int[0];
    }
    int q = values.level();
    int corner = Math.min(q, 4);
    int greatest = (int) Integers.floorSqrt(values.last() / (4 * q - corner * corner));
    PatternBatch batch = new PatternBatch(kernel, values.length(), q * greatest, pool);
    new FormCounter(values, batch).addAll(greatest, progress);
    return batch.finish(1 << Primes.dividing(q).length);
  }

  /**
   * The period of a divides that of p·a, so each chain a, pa, p²a … shares one pattern. The best p
   * is the least prime that is neither ramified nor inert throughout.
   */
  private void addAll(int greatest, Progress progress) {
    long ramified = Integers.gcd(values.first(), values.step());
    boolean inert = values.step() % 8 == 0 && values.first() % 8 == 3;
    int p = ramified % 2 != 0 && !inert ? 2 : ramified % 3 != 0 ? 3 : 5;
    for (int top = greatest / p + 1; top <= greatest; top++) {
      progress.poll();
      int a = top;
      while (a % p == 0) {
        a /= p;
      }
      for (; a <= top; a *= p) {
        addForms(a);
      }
      batch.endPattern();
    }
  }

  private void addForms(int a) {
    long bigA = (long) values.level() * a;
    int g = (int) Integers.gcd(values.step(), 4 * bigA);
    int period = (int) (4 * bigA / g);
    long inverse = 0;
    boolean begun = false;
    // Only the B with B² ≡ −N mod g occur, and they repeat mod g/2.
    for (int root = 0; root < g / 2; root++) {
      if ((values.first() + (long) root * root) % g == 0) {
        if (!begun) {
          batch.begin(period, 1 << Primes.dividing(a).length);
          inverse = inverse(values.step() / g, period);
          begun = true;
        }
        new Forms(a, bigA, g, period, inverse, root).add();
      }
    }
  }

  /** The forms of one A whose B lies in one class mod g/2. */
  private final class Forms {
    private final long a;
    private final long bigA;
    private final int g;
    private final int period;
    private final long inverse;
    private final int root;

    /** The second difference of the positions of successive B. */
    private final int second;

    Forms(long a, long bigA, int g, int period, long inverse, int root) {
      this.a = a;
      this.bigA = bigA;
      this.g = g;
      this.period = period;
      this.inverse = inverse;
      this.root = root;
      second = Math.floorMod(-inverse * (g / 2), period);
    }

    void add() {
      // The forms of these B are reduced all through the window, and not on the edge of the domain.
      long low = atLeast(Math.max(1, leastB(values.first() - 1)));
      long high = Math.min(bigA - 1, greatestB(values.first() - 1));
      long count = high < low ? 0 : (high - low) / (g / 2) + 1;
      if (count > 0) {
        int position = position(low);
        int first = Math.floorMod(position(low + g / 2) - position, period);

        batch.scatter(position, first, second, (int) count);
      }
      long least = atLeast(leastB(values.last()));
      long last = greatestB(values.last());
      addLate(least, count > 0 ? low - 1 : last);
      if (count > 0) {
        addLate(low + count * (g / 2), last);
      }
    }

    /** Adds the forms that have weight 1, or that become reduced within the window. */
    private void addLate(long from, long to) {
      int position = position(from);
      int first = Math.floorMod(position(from + g / 2) - position, period);
      for (long b = from; b <= to; b += g / 2) {
        int weight = b == 0 || b == bigA ? 1 : 2;
        long birth = Math.max(4 * bigA * a, 2 * bigA * b - 4 * bigA * a) - b * b - values.first();

        int index = birth <= 0 ? position : indexFrom(birth, position);
        if (index < values.length()) {
          batch.addFrom(index, (long) index * values.step() == birth ? 1 : weight, weight);
        }
        position = Quadratic.add(position, first, period);
        first = Quadratic.add(first, second, period);
      }
    }

    private int indexFrom(long birth, int position) {
      int index = Math.toIntExact((birth - 1) / values.step() + 1);
      return index + Math.floorMod(position - index, period);
    }

    /** The index mod the period at which 4A divides N + B². */
    private int position(long b) {
      return Math.floorMod(-((values.first() + b * b) / g % period) * inverse, period);
    }

    private long atLeast(long b) {
      return b + Math.floorMod(root - b, g / 2);
    }

    /** C ≥ a holds at n from this B on. */
    private long leastB(long n) {
      return ceilSqrt(4 * bigA * a - n);
    }

    /** C ≥ B/2 − a holds at n up to this B. */
    private long greatestB(long n) {
      return bigA - ceilSqrt(bigA * bigA - 4 * bigA * a - n);
    }
  }

  /** Inverts a small unit mod m: it divides one of 1, m + 1, 2m + 1 … */
  private static long inverse(int unit, int m) {
    long multiple = 1;
    while (multiple % unit != 0) {
      multiple += m;
    }
    return multiple / unit;
  }

  private static long ceilSqrt(long n) {
    return n <= 0 ? 0 : Integers.floorSqrt(n - 1) + 1;
  }
}
