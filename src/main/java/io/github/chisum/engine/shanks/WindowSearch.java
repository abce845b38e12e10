package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.Companion;
import io.github.chisum.arithmetic.ResidueTable;
import io.github.chisum.arithmetic.WindowFactors;
import io.github.chisum.forms.Redei;
import io.github.chisum.forms.bounds.PrimeBins;
import io.github.chisum.forms.lanes.FormLoops;
import io.github.chisum.forms.lanes.Powers;
import java.util.Arrays;
import java.util.List;

/**
 * Proved class numbers for some companions of the fields of a window. The j-th companion of the
 * field with the index i of a batch has the place i plus j times the batch's size.
 */
public final class WindowSearch {
  /** Fields below this N are left to the plain version, which is as quick there. */
  private static final long LEAST = 1 << 12;

  /**
   * Where the rows lie more than this many steps apart, it is quicker to look up each symbol than
   * to count along the progression.
   */
  private static final int SPARSE = 200;

  /** The classes of fundamental N, as a residue and a step that is a square. */
  private static final int[][] PROGRESSIONS = {{3, 4}, {4, 16}, {8, 16}};

  /** The value of each unsigned byte: a look-up is quicker than converting an int. */
  private static final float[] FLOATS = new float[256];

  static {
    for (int i = 0; i < FLOATS.length; i++) {
      FLOATS[i] = i;
    }
  }

  private final SearchBatch fields;

  private final WindowFactors factors;
  private final InertCounts counts;
  private final List<Companion> companions;
  private final BoundLanes[] bounds;
  private final OrderProof proof;
  private final Redei redei = new Redei();
  private final long[] primes = new long[WindowFactors.MOST + 1];
  private final int[] rows;
  private final int[] places = new int[BoundLanes.SIZE];
  private final int[] entries = new int[BoundLanes.SIZE];
  private final float[] counted = new float[BoundLanes.SIZE];

  /**
   * Prepares for batches of at most {@code capacity} fields up to a limit. It takes χ at the primes
   * up to mostSymbols at most, which is a power of 2 within {@link ResidueTable#LIMIT}.
   */
  public WindowSearch(
      long limit,
      int capacity,
      int mostSymbols,
      List<Companion> companions,
      FormLoops forms,
      ShanksLoops loops) {

    // More primes than the plain version takes, since each costs far less here.
    int symbols =
        Math.min(
            mostSymbols, Integer.highestOneBit(256 + (int) (96 * Math.pow((double) limit, 0.25))));
    PrimeBins bins = PrimeBins.of(symbols, BoundLanes.BINS);
    this.companions = companions;
    bounds = new BoundLanes[companions.size()];
    fields = new SearchBatch(bounds.length * capacity);
    factors = new WindowFactors(limit);
    counts = new InertCounts(bins, companions, loops);
    Arrays.setAll(bounds, side -> new BoundLanes(bins, companions.get(side), loops));
    proof =
        new OrderProof(
            forms,
            bounds.length * capacity,
            (float) (1.15 / Math.sqrt(symbols * Math.log(symbols))));
    rows = new int[capacity];
  }

  /**
   * Returns the fields of the first size N, which ascend, in memory that the next call uses again.
   * A few have h = 0, and are left to the plain version.
   *
   * @param omega the number of primes of each N
   * @throws IllegalStateException if the forms show a fault of the machine
   */
  public SearchBatch solve(long[] n, int[] omega, int size) {
    fields.size = bounds.length * size;
    for (int side = 0; side < bounds.length; side++) {
      Companion companion = companions.get(side);
      for (int row = 0; row < size; row++) {
        fields.n[side * size + row] = companion.n(n[row]);
      }
    }
    factors.sieve(n, size, row -> omega[row] > 1);
    for (int[] progression : PROGRESSIONS) {
      int count = 0;
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += (n[row] & (progression[1] - 1)) == progression[0] ? 1 : 0;
      }
      if (count > 0) {
        bound(n, count, progression[1], size);
      }
    }
    for (int i = 0; i < fields.size; i++) {
      fields.h[i] = fields.n[i] < LEAST || fields.n[i] >= Powers.LIMIT ? -1 : 0;
    }
    // A form of small order can mislead the search, and then another seldom does.
    proof.prove(fields, 1);
    proof.prove(fields, 2);
    for (int i = 0; i < fields.size; i++) {
      fields.h[i] = Math.max(0, fields.h[i]);
    }
    return fields;
  }

  /**
   * Finds the ranks, the bounds and the estimates for the listed rows, which lie in one
   * progression.
   */
  private void bound(long[] own, int count, int step, int size) {
    if (own[rows[count - 1]] - own[rows[0]] > (long) SPARSE * step * count) {
      long[] n = new long[BoundLanes.SIZE];
      Arrays.setAll(entries, lane -> lane);
      for (int from = 0; from < count; from += BoundLanes.SIZE) {
        int lanes = Math.min(BoundLanes.SIZE, count - from);
        for (int lane = 0; lane < lanes; lane++) {
          n[lane] = own[rows[from + lane]];
        }
        counts.countEach(n, lanes);
        boundLanes(from, lanes, own, size);
      }
      return;
    }
    for (int from = 0, end = 0; from < count; from = end) {
      long first = own[rows[from]];
      while (end < count && own[rows[end]] - first < (long) step * InertCounts.LENGTH) {
        end++;
      }
      counts.countProgression(first, step, (int) (own[rows[end - 1]] - first) / step + 1);
      for (int start = from; start < end; start += BoundLanes.SIZE) {
        int lanes = Math.min(BoundLanes.SIZE, end - start);
        for (int lane = 0; lane < lanes; lane++) {
          entries[lane] = (int) (own[rows[start + lane]] - first) / step;
        }
        boundLanes(start, lanes, own, size);
      }
    }
  }

  /** Completes some of the listed rows, whose counts are at the entries. */
  private void boundLanes(int from, int lanes, long[] own, int size) {
    addCounts(lanes);
    for (int side = 0; side < bounds.length; side++) {
      for (int lane = 0; lane < lanes; lane++) {
        places[lane] = side * size + rows[from + lane];
        addRamified(side, lane, rows[from + lane], own[rows[from + lane]]);
      }
      bounds[side].finish(fields, places, lanes);
    }
  }

  private void addCounts(int lanes) {
    for (int side = 0; side < bounds.length; side++) {
      bounds[side].clear();
    }
    for (int s = 0; s < counts.counts.length; s++) {
      gather(counts.counts[s], lanes);
      InertCounts.PrimeSet set = counts.sets.get(s);
      for (int side = 0; side < bounds.length; side++) {
        bounds[side].add(set, counted, set.twists().get(side));
      }
    }
  }

  private void gather(byte[] bytes, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      counted[lane] = FLOATS[bytes[entries[lane]] & 0xFF];
    }
  }

  /** A companion has the odd primes of its field, but has that of t just when the field has not. */
  private void addRamified(int side, int lane, int row, long own) {
    int place = places[lane];
    long n = fields.n[place];
    int count = factors.oddPrimes(row, own, primes);
    int prime = companions.get(side).oddPrime();
    if (prime > 1) {
      int at = count > 0 && primes[0] < prime ? 1 : 0;
      if (at < count && primes[at] == prime) {
        System.arraycopy(primes, at + 1, primes, at, --count - at);
      } else {
        System.arraycopy(primes, at, primes, at + 1, count++ - at);
        primes[at] = prime;
      }
    }
    fields.twoRank[place] = (byte) (count - (n & 1));
    fields.fourRank[place] = (byte) redei.fourRank(n, primes, count);
    bounds[side].finishPrimes(lane, n, primes, count);
  }
}
