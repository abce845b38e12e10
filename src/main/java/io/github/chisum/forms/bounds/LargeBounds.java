package io.github.chisum.forms.bounds;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Primes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/**
 * The bounds of {@link ClassNumberBound} for a discriminant past −10^18. They need only the number
 * of split primes of each degree, so the primes up to some y are sieved, counted and forgotten. The
 * first y is above N^(1/4), and each later one is half as great again.
 *
 * <p>The bounds also hold for an order whose conductor has no prime up to N^(1/4). For if a prime p
 * of the conductor divides the A of a primitive form, then so does p², and here p² is above √N, and
 * so above every reduced A. Counting such a prime as split or ramified can only raise the sum.
 */
public final class LargeBounds implements Bounds {
  /**
   * The greatest y, as a multiple of the first. Fields in which all small primes are inert need
   * about 8.
   */
  private static final int REACH = 256;

  /** A range shorter than this is not worth sharing among the cores. */
  private static final long SHARED = 1 << 23;

  private final BigInteger n;
  private final Progress progress;
  private final long first;

  /** The least number of each degree, and then that of the first degree beyond them. */
  private final long[] edges;

  // What is known of the primes up to y. The lock of this object guards it.
  private final long[] split;
  private final SortedSet<Long> dividing = new TreeSet<>();
  private long primes;
  private double logarithm;

  private long y = 2;
  private long bound;

  /** Sieves to the first y, which is all of the progress that it reports. */
  public LargeBounds(BigInteger n, Progress progress) {
    this.n = n;
    this.progress = progress;
    // More bins give a tighter bound, at a cost that grows with their square.
    int bins = n.bitLength() < 84 ? 24 : 48;
    edges = new long[PrimeBins.greatestDegree(n.doubleValue(), bins) + 2];
    Arrays.setAll(edges, j -> PrimeBins.edge(j, bins));
    split = new long[edges.length - 1];
    int chi = Kronecker.symbol(n.negate(), 2);
    split[degree(2)] = chi > 0 ? 1 : 0;
    if (chi == 0) {
      dividing.add(2L);
    }
    primes = 1;
    logarithm = -Math.log1p(-chi / 2.0);
    first = Math.max(PrimeBins.COUNTED, n.sqrt().sqrt().longValueExact() + 1);
    extend(first, progress);
  }

  /** Returns the primes up to y that divide N, ascending. */
  public synchronized List<Long> dividing() {
    return List.copyOf(dividing);
  }

  @Override
  public long bound() {
    return bound;
  }

  @Override
  public synchronized double estimate() {
    return Math.sqrt(n.doubleValue()) / Math.PI * Math.exp(logarithm);
  }

  @Override
  public double spread() {
    return estimate() / Math.sqrt((double) y * Math.log((double) y));
  }

  @Override
  public boolean tighten() {
    if (y >= REACH * first) {
      return false;
    }
    extend(y + y / 2, progress.part(0));
    return true;
  }

  /**
   * Returns the degree of a prime. Several of the first bins have one edge, and the last of them
   * counts.
   */
  private int degree(long p) {
    int found = Arrays.binarySearch(edges, p);
    int degree = found < 0 ? -found - 2 : found;
    while (edges[degree + 1] <= p) {
      degree++;
    }
    return degree;
  }

  private void extend(long wanted, Progress part) {
    long from = (y + 1) | 1;
    long to = Math.min(wanted, edges[edges.length - 1] - 1);
    int[] sieving = Primes.upTo((int) Integers.floorSqrt(to));
    AtomicLong next = new AtomicLong(from);
    int threads =
        part.allowsAllCores() && to - from > SHARED
            ? Runtime.getRuntime().availableProcessors()
            : 1;
    IntStream workers = IntStream.range(0, threads);
    (threads > 1 ? workers.parallel() : workers)
        .forEach(
            worker -> {
              PrimeSegment segment =
                  new PrimeSegment(
                      n, (int) Math.min(PrimeSegment.WIDTH, Math.max(2, to - from + 1)));
              for (long start = next.getAndAdd(PrimeSegment.WIDTH);
                  start <= to;
                  start = next.getAndAdd(PrimeSegment.WIDTH)) {
                long end = Math.min(to, start + PrimeSegment.WIDTH - 1);
                segment.fill(start, end, sieving);
                add(segment);
                part.advance((double) (end - start + 1) / (double) (to - from + 1));
              }
            });
    y = wanted;
    bound = takeBound(to);
  }

  private synchronized void add(PrimeSegment segment) {
    double product = 1;
    for (int i = 0; i < segment.size; ) {
      int degree = degree(segment.primes[i]);
      int count = 0;
      for (long end = edges[degree + 1]; i < segment.size && segment.primes[i] < end; i++) {
        int chi = segment.chi[i];
        count += (chi + 1) >> 1;
        product *= 1 - chi / (double) segment.primes[i];
        if (chi == 0) {
          dividing.add(segment.primes[i]);
        }
      }
      split[degree] += count;
    }
    primes += segment.size;
    logarithm -= Math.log(product);
  }

  /**
   * Up to any bin, the counts of the primes above those sieved add up to at least their true
   * number.
   */
  private synchronized long takeBound(long sieved) {
    double[] counts = new double[split.length];
    long before = primes;
    for (int j = 0; j < counts.length; j++) {
      long last = edges[j + 1] - 1;
      long upTo = last <= sieved ? before : Math.max(before, PrimeBins.mostPrimesUpTo(last));
      counts[j] = (double) (split[j] + upTo - before);
      before = upTo;
    }
    long found =
        ClassNumberBound.fromCounts(counts, dividing.stream().mapToInt(this::degree).toArray());
    if (found == Long.MAX_VALUE) {
      throw new ArithmeticException("the bound on h does not fit in 64 bits.");
    }
    return found;
  }
}
