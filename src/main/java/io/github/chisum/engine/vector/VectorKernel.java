package io.github.chisum.engine.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.github.chisum.engine.kernel.ScalarKernel;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel at the machine's own vector width. It uses only operations that every width has in
 * hardware: no masks, no shuffles and no conversions between lane sizes.
 */
public final class VectorKernel extends ScalarKernel {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int WIDTH = BYTES.length();
  private static final int LANES = INTS.length();

  /** Beyond this an int lane would hold the sum of too few squares. */
  private static final int SQUARES_LIMIT = 1 << 28;

  private final int[] ints = new int[9 * LANES];

  @Override
  public String name() {
    return "vector (" + BYTES.vectorBitSize() + " bits)";
  }

  @Override
  public void flip(long[] words, int count, long[] table, int bit, long[] mask, int maskFrom) {
    int low = bit >> 6;
    int high = (bit + 63) >> 6;
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector.fromArray(LONGS, table, low + i)
          .lanewise(LSHR, bit)
          .or(LongVector.fromArray(LONGS, table, high + i).lanewise(LSHL, -bit))
          .lanewise(XOR, LongVector.fromArray(LONGS, words, i))
          .and(LongVector.fromArray(LONGS, mask, maskFrom + i))
          .intoArray(words, i);
    }
  }

  @Override
  public int halve(long[] words, int half) {
    LongVector ones = LongVector.zero(LONGS);
    for (int i = 0; i < half; i += LONGS.length()) {
      LongVector first = LongVector.fromArray(LONGS, words, i);
      LongVector second = LongVector.fromArray(LONGS, words, half + i);
      LongVector odd = first.lanewise(XOR, second);
      first.and(second).or(ones.and(odd)).intoArray(words, i);
      ones = ones.lanewise(XOR, odd);
    }
    ones.intoArray(words, half);
    return LONGS.length();
  }

  /**
   * A lane holds its square s as s·2^shift + 1 − 2^31. The lesser of that and a bound without the 1
   * is odd just when s is below the bound, so the low bits of a sum of such minima are a count. The
   * last term lets a signed minimum serve as an unsigned one.
   */
  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
    if (p > SQUARES_LIMIT) {
      return super.sumSquares(p, bounds, counts);
    }
    // Each lane takes a run of neighbours, so its step 2x + 1 stays below p with no reducing.
    int half = (int) (p / 2);
    int shift = Integer.numberOfLeadingZeros((int) p) - 1;
    for (int lane = 0; lane < LANES; lane++) {
      long x = 1 + (long) lane * (half / LANES);
      ints[lane] = (int) ((x * x % p) << shift) + 1 + Integer.MIN_VALUE;
      ints[LANES + lane] = (int) (2 * x + 1 - p) << shift;
    }
    Arrays.fill(counts, 0);
    long total = 0;
    int run = (1 << shift) - 1; // Then a count stays in the low bits, and a sum within an int.
    for (int left = half / LANES; left > 0; left -= run) {
      int vectors = Math.min(run, left);
      runSquares((int) p, shift, bounds, vectors);
      for (int lane = 0; lane < LANES; lane++) {
        total += ints[2 * LANES + lane] + ((long) vectors << (31 - shift));
        for (int k = 0; k < 6; k++) {
          counts[k] += ints[(3 + k) * LANES + lane] & run;
        }
      }
    }
    for (long x = p / 2 - half % LANES + 1; x <= half; x++) {
      total += x * x % p;
      for (int k = 0; k < 6; k++) {
        counts[k] += x * x % p <= bounds[k] ? 1 : 0;
      }
    }
    return total;
  }

  /** Steps the squares in ints on by second differences, and leaves their sums and counts there. */
  private void runSquares(int p, int shift, long[] bounds, int vectors) {
    IntVector modulus = IntVector.broadcast(INTS, p << shift);
    IntVector second = IntVector.broadcast(INTS, 2 << shift);
    IntVector above0 = above(bounds[0], shift);
    IntVector above1 = above(bounds[1], shift);
    IntVector above2 = above(bounds[2], shift);
    IntVector above3 = above(bounds[3], shift);
    IntVector above4 = above(bounds[4], shift);
    IntVector above5 = above(bounds[5], shift);
    IntVector square = IntVector.fromArray(INTS, ints, 0);
    IntVector step = IntVector.fromArray(INTS, ints, LANES);
    IntVector total = IntVector.zero(INTS);
    IntVector count0 = total;
    IntVector count1 = total;
    IntVector count2 = total;
    IntVector count3 = total;
    IntVector count4 = total;
    IntVector count5 = total;
    // The stride is long so that the JIT does not unroll the loop, which would spill its registers.
    for (int i = 0; i < vectors * 64; i += 64) {
      total = total.add(square.lanewise(ASHR, shift));
      count0 = count0.add(square.min(above0));
      count1 = count1.add(square.min(above1));
      count2 = count2.add(square.min(above2));
      count3 = count3.add(square.min(above3));
      count4 = count4.add(square.min(above4));
      count5 = count5.add(square.min(above5));
      square = square.add(step);
      square = square.min(square.add(modulus));
      step = step.add(second);
    }
    square.intoArray(ints, 0);
    step.intoArray(ints, LANES);
    total.intoArray(ints, 2 * LANES);
    count0.intoArray(ints, 3 * LANES);
    count1.intoArray(ints, 4 * LANES);
    count2.intoArray(ints, 5 * LANES);
    count3.intoArray(ints, 6 * LANES);
    count4.intoArray(ints, 7 * LANES);
    count5.intoArray(ints, 8 * LANES);
  }

  private static IntVector above(long bound, int shift) {
    return IntVector.broadcast(INTS, ((int) (bound + 1) << shift) + Integer.MIN_VALUE);
  }

  /**
   * Six patterns a pass stream best from the caches. The rest go in fours, which waste less on
   * padding.
   */
  @Override
  public void sumPatterns(byte[] sums, byte[] pool, int[] starts, int count) {
    Arrays.fill(starts, count, count + PASS, 0);
    Arrays.fill(sums, (byte) 0);
    int j = 0;
    for (; j + 4 < count; j += 6) {
      addSix(
          sums,
          pool,
          starts[j],
          starts[j + 1],
          starts[j + 2],
          starts[j + 3],
          starts[j + 4],
          starts[j + 5]);
    }
    if (j < count) {
      addFour(sums, pool, starts[j], starts[j + 1], starts[j + 2], starts[j + 3]);
    }
  }

  private static void addSix(byte[] sums, byte[] pool, int a, int b, int c, int d, int e, int f) {
    for (int i = 0; i < TILE; i += WIDTH) {
      ByteVector.fromArray(BYTES, sums, i)
          .add(ByteVector.fromArray(BYTES, pool, a + i))
          .add(ByteVector.fromArray(BYTES, pool, b + i))
          .add(ByteVector.fromArray(BYTES, pool, c + i))
          .add(ByteVector.fromArray(BYTES, pool, d + i))
          .add(ByteVector.fromArray(BYTES, pool, e + i))
          .add(ByteVector.fromArray(BYTES, pool, f + i))
          .intoArray(sums, i);
    }
  }

  private static void addFour(byte[] sums, byte[] pool, int a, int b, int c, int d) {
    for (int i = 0; i < TILE; i += WIDTH) {
      ByteVector.fromArray(BYTES, pool, a + i)
          .add(ByteVector.fromArray(BYTES, pool, b + i))
          .add(ByteVector.fromArray(BYTES, pool, c + i))
          .add(ByteVector.fromArray(BYTES, pool, d + i))
          .add(ByteVector.fromArray(BYTES, sums, i))
          .intoArray(sums, i);
    }
  }

  @Override
  public void widen(byte[] sums, short[] counts, int from) {
    for (int i = 0; i < TILE / 2; i += WIDTH / 2) {
      ShortVector pairs = ByteVector.fromArray(BYTES, sums, 2 * i).reinterpretAsShorts();
      int even = from + i;
      int odd = even + TILE / 2;
      pairs
          .and((short) 0xFF)
          .add(ShortVector.fromArray(SHORTS, counts, even))
          .intoArray(counts, even);
      pairs
          .lanewise(LSHR, 8)
          .add(ShortVector.fromArray(SHORTS, counts, odd))
          .intoArray(counts, odd);
    }
  }
}
