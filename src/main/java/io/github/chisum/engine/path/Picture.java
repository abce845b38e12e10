package io.github.chisum.engine.path;

import io.github.chisum.Parts;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Integers;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Bounds on S over half a period, from the smoothed S in the middle of each of M cells. A cell has
 * the width Δ = N/(2M), which is also the deviation σ. Neighbouring cells are kept as one group, of
 * about √N steps.
 *
 * <p>The M values are a cosine or a sine transform of the {@link FourierTerms}. To bound the
 * memory, it goes in passes of size P, each of which gives every (2M/P)-th cell of the whole
 * period.
 */
public final class Picture {
  /** The greatest P. A pass takes 32 MB. */
  private static final int GREATEST_PASS = 1 << 22;

  private static final int GREATEST_SIZE = 1 << 25;

  /** Values of the series are below 20, and are compared as whole multiples of 2^−26. */
  private static final double UNIT = 0x1p26;

  private final RealCharacter character;
  private final FourierTerms terms;
  private final double mean;
  private final int size;

  /** A group has 2 to this power of cells. */
  private final int shift;

  // The greatest and the least value of the series in each group.
  private final int[] high;
  private final int[] low;

  /**
   * Σ y² − (M/2)·Σ a² over the values y and the coefficients a, which Parseval's identity makes 0.
   */
  private double excess;

  /** Draws and checks the picture of a size from {@link #size}. */
  public Picture(IntervalCharacter chi, double mean, int size, Progress progress) {
    character = chi.character;
    this.mean = mean;
    this.size = size;
    terms = new FourierTerms(chi, (double) character.n() / (2.0 * size), size - 1);
    int groups = (int) Math.min(size, Long.highestOneBit(Integers.floorSqrt(character.n()) / 2));
    shift = Integer.numberOfTrailingZeros(size / groups);
    high = new int[groups];
    low = new int[groups];
    Arrays.fill(high, Integer.MIN_VALUE);
    Arrays.fill(low, Integer.MAX_VALUE);
    int passes = Math.max(1, size / GREATEST_PASS);
    // Passes run side by side only if the heap holds them all.
    boolean room = passes * 4L * Double.BYTES * GREATEST_PASS < Runtime.getRuntime().maxMemory();
    Progress oneThread = share -> progress.advance(share);
    Parts.run(passes, room ? progress : oneThread, pass -> addPass(pass, passes, progress));
    // Σ a² is below 2. No sum is a chain of more than 2^14 additions, and the transform's own error
    // is less.
    if (!(Math.abs(excess) < 1e-11 * size)) {
      throw character.failure("the picture of S breaks Parseval's identity by " + excess);
    }
  }

  /**
   * Returns the M that balances the transform against the walks. S is like a Brownian motion, which
   * spends about 2δ² steps within δ of its extreme. That is a heuristic, and only the time rests on
   * it.
   */
  public static int size(RealCharacter character) {
    double power = Math.pow((double) character.n(), 2.0 / 3);
    double density =
        LongStream.of(character.primes())
            .mapToDouble(p -> 1 - 1.0 / (double) p)
            .reduce(1, (a, b) -> a * b);
    double best =
        (IntervalCharacter.needsArcs(character, values(character)) ? 0.6 : 0.24)
            * Math.cbrt(density)
            * power;
    return (int)
        Math.min(
            GREATEST_SIZE,
            Math.max(Rotations.COUNT * 2, Long.highestOneBit((long) (best * Math.sqrt(2)))));
  }

  /** Returns about how many values of χ a search reads. */
  public static double values(RealCharacter character) {
    return 8 * Math.pow((double) character.n(), 2.0 / 3);
  }

  /** Bounds the memory of a search on one thread, for any N up to a limit. */
  public static long heapBytes(long limit) {
    return Math.min(128L << 20, (4L << 20) + (long) (24 * Math.pow((double) limit, 2.0 / 3)));
  }

  private void addPass(int pass, int passes, Progress progress) {
    int length = size / passes;
    double[] data = new double[length];
    Rotations rotations = new Rotations(2L * pass + 1, 4L * size);
    double squares = 0;
    for (int slice = 0; slice < terms.slices(); slice++) {
      progress.poll();
      double[] own = {0};
      terms.visit(slice, (first, block) -> own[0] += fold(first, block, rotations, data));
      squares += own[0];
    }
    double total = data[0];
    transform(data);
    collect(data, pass, passes, total * length / 2, squares * length / 2);
  }

  /** Gives the real part of Σ c_k·exp(2πikt/P) at each t. */
  private static void transform(double[] data) {
    Transforms.shared(data.length).realInverse(data, false);
  }

  /**
   * Turns a block of coefficients to the first cell of a pass, and adds each at m mod P, in the
   * layout of a real transform. Returns the sum of their squares.
   */
  private double fold(long first, double[] block, Rotations rotations, double[] data) {
    double angle = rotations.angle(first) + (character.d() < 0 ? Math.PI : -Math.PI / 2);
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    int start = (int) (first % data.length);
    int half = data.length / 2;
    // The upper half goes to its mirror image, as its conjugate.
    int direction = start < half ? 1 : -1;
    int at = start < half ? 2 * start : 2 * (data.length - start);
    double squares = 0;
    int i = 0;
    if (start % half == 0) {
      data[start / half] += 2 * c * block[0];
      squares = block[i++] * block[0];
    }
    for (; i < block.length; i++) {
      int place = at + 2 * direction * i;
      data[place] += block[i] * (c * rotations.cos[i] - s * rotations.sin[i]);
      data[place + 1] += block[i] * (c * rotations.sin[i] + s * rotations.cos[i]) * direction;
      squares += block[i] * block[i];
    }
    return squares;
  }

  /** Takes the values of a pass, whose second half is the mirror image of cells of the first. */
  private synchronized void collect(
      double[] data, int pass, int passes, double total, double squares) {
    double sum = 0;
    double sumOfSquares = 0;
    for (int from = 0; from < data.length; from += Rotations.COUNT) {
      boolean mirrored = from >= data.length / 2;
      double factor = mirrored && character.d() > 0 ? -UNIT : UNIT;
      int mirror = mirrored ? 2 * size - 1 : 0;
      double part = 0;
      double partOfSquares = 0;
      for (int i = from; i < from + Rotations.COUNT; i++) {
        int group = ((pass + 2 * passes * i) ^ mirror) >> shift;
        int value = (int) (factor * data[i]);
        high[group] = Math.max(high[group], value);
        low[group] = Math.min(low[group], value);
        part += data[i];
        partOfSquares += data[i] * data[i];
      }
      sum += part;
      sumOfSquares += partOfSquares;
    }
    excess += sumOfSquares - squares;
    if (!(Math.abs(sum - total) < 1e-11 * size)) {
      throw character.failure("the picture of S adds up to " + sum + ", and not to " + total);
    }
  }

  public int groups() {
    return high.length;
  }

  /** Returns ⌊x⌋ for the x at which a group starts. The last one ends at N/2. */
  public long start(int group) {
    return character.n() * group / (2L * groups());
  }

  /** Returns the greatest value of the smoothed S in a group, within {@link #error}. */
  public double high(int group) {
    return mean + terms.scale() * high[group] / UNIT;
  }

  public double low(int group) {
    return mean + terms.scale() * low[group] / UNIT;
  }

  /** Bounds the terms from M on, and all rounding, which is far below 10^−9 of the terms' sizes. */
  public double error() {
    double cut = Math.PI / Math.sqrt(2) * (size - 1) / size;
    return SmoothingBound.fourierTail(character.n(), cut)
        + terms.scale() * ((1 + Math.log(size)) * 1e-9 + 1 / UNIT);
  }

  /**
   * Bounds how far S lies from the value of its cell. The smoothed S at u is the mean of S(u + ΔZ)
   * for a normal Z, and a point within Δ/2 of u is on average at most 0.8956·Δ from u + ΔZ. An
   * interval of length L has at most ρL + 2^k numbers prime to k given primes, whose density is ρ.
   */
  public double margin() {
    double length = 0.8956 * terms.sigma();
    double rounding = 1;
    for (long p : character.primes()) {
      if (length / (double) p > rounding) {
        length -= length / (double) p;
        rounding *= 2;
      }
    }
    return length + rounding + error();
  }
}
