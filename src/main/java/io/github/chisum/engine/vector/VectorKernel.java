package io.github.chisum.engine.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import io.github.chisum.Internal;
import io.github.chisum.engine.ScalarKernel;
import io.github.chisum.engine.direct.ProductLanes;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel at the machine's own vector width. It uses only operations that every width has in
 * hardware: no masks, no shuffles and no conversions between lane sizes.
 */
@Internal
public final class VectorKernel extends ScalarKernel {
  private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int WIDTH = BYTES.length();
  private static final int LANES = INTS.length();

  /** A running sum of running sums of 255 signs is at most 32,640, which a short holds. */
  private static final int RUN = 255;

  /** Beyond this an int lane would hold the sum of too few squares. */
  private static final int SQUARES_LIMIT = 1 << 28;

  private final short[] shorts = new short[2 * WIDTH];
  private final int[] ints = new int[9 * LANES];

  @Override
  public String name() {
    return "vector (" + BYTES.vectorBitSize() + " bits)";
  }

  @Override
  public void sumProducts(byte[] u, int uFrom, byte[] v, int vFrom, int length, long[] sums) {
    long sum = 0;
    long moment = 0;
    int done = 0;
    while (length - done >= WIDTH) {
      int vectors = Math.min(RUN, (length - done) / WIDTH);
      runProducts(u, uFrom + done, v, vFrom + done, vectors);
      done += vectors * WIDTH;
      // A lane's running sums count the term of vector j (vectors − j) times.
      int plain = 0;
      int byLane = 0;
      int running = 0;
      for (int lane = 0; lane < WIDTH / 2; lane++) {
        int pair = shorts[lane] + shorts[WIDTH / 2 + lane];
        plain += pair;
        byLane += 2 * lane * pair + shorts[WIDTH / 2 + lane];
        running += shorts[WIDTH + lane] + shorts[WIDTH + WIDTH / 2 + lane];
      }
      sum += plain;
      moment += (long) done * plain + byLane - (long) WIDTH * running;
    }
    sums[0] = sum;
    sums[1] = moment;
    ProductLanes.addLeftover(u, uFrom, v, vFrom, done, length, sums);
  }

  /** Leaves in shorts the sums of the even and the odd bytes, and then their running sums. */
  private void runProducts(byte[] u, int uFrom, byte[] v, int vFrom, int vectors) {
    ByteVector one = ByteVector.broadcast(BYTES, (byte) 1);
    ShortVector both = ShortVector.zero(SHORTS);
    ShortVector odd = both;
    ShortVector bothRunning = both;
    ShortVector oddRunning = both;
    for (int i = 0; i < vectors * WIDTH; i += WIDTH) {
      ByteVector a = ByteVector.fromArray(BYTES, u, uFrom + i);
      ByteVector b = ByteVector.fromArray(BYTES, v, vFrom + i);
      // x86 cannot multiply bytes. For signs this is 1 − ab, which needs no sign extension.
      ShortVector pairs = one.sub(a.min(b)).min(one.add(a.max(b))).reinterpretAsShorts();
      both = both.add(pairs);
      odd = odd.add(pairs.lanewise(LSHR, 8));
      bothRunning = bothRunning.add(both);
      oddRunning = oddRunning.add(odd);
    }
    // Mod 2^16, both is even + 256·odd. Taking each from its sum of ones gives the sums of ab.
    ShortVector ones = ShortVector.broadcast(SHORTS, (short) vectors);
    ShortVector onesRunning = ShortVector.broadcast(SHORTS, (short) (vectors * (vectors + 1) / 2));
    ones.sub(both.sub(odd.lanewise(LSHL, 8))).intoArray(shorts, 0);
    ones.sub(odd).intoArray(shorts, WIDTH / 2);
    onesRunning.sub(bothRunning.sub(oddRunning.lanewise(LSHL, 8))).intoArray(shorts, WIDTH);
    onesRunning.sub(oddRunning).intoArray(shorts, WIDTH + WIDTH / 2);
  }

  @Override
  public long sumSquares(long p, long[] bounds, long[] counts) {
    if (p > SQUARES_LIMIT) {
      return super.sumSquares(p, bounds, counts);
    }
    // Each lane takes a run of neighbours, so its step 2x + 1 stays below p with no reducing.
    int half = (int) (p / 2);
    for (int lane = 0; lane < LANES; lane++) {
      long x = 1 + (long) lane * (half / LANES);
      ints[lane] = (int) (x * x % p);
      ints[LANES + lane] = (int) (2 * x + 1 - p);
    }
    Arrays.fill(counts, 0);
    long total = 0;
    int run = (int) (Integer.MAX_VALUE / p); // So many squares add up within an int.
    for (int left = half / LANES; left > 0; left -= run) {
      runSquares((int) p, bounds, Math.min(run, left));
      for (int lane = 0; lane < LANES; lane++) {
        total += ints[2 * LANES + lane];
        for (int k = 0; k < 6; k++) {
          counts[k] += ints[(3 + k) * LANES + lane];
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
  private void runSquares(int p, long[] bounds, int vectors) {
    IntVector modulus = IntVector.broadcast(INTS, p);
    IntVector second = IntVector.broadcast(INTS, 2);
    IntVector above0 = IntVector.broadcast(INTS, (int) bounds[0] + 1);
    IntVector above1 = IntVector.broadcast(INTS, (int) bounds[1] + 1);
    IntVector above2 = IntVector.broadcast(INTS, (int) bounds[2] + 1);
    IntVector above3 = IntVector.broadcast(INTS, (int) bounds[3] + 1);
    IntVector above4 = IntVector.broadcast(INTS, (int) bounds[4] + 1);
    IntVector above5 = IntVector.broadcast(INTS, (int) bounds[5] + 1);
    IntVector square = IntVector.fromArray(INTS, ints, 0);
    IntVector step = IntVector.fromArray(INTS, ints, LANES);
    IntVector total = IntVector.zero(INTS);
    IntVector count0 = total;
    IntVector count1 = total;
    IntVector count2 = total;
    IntVector count3 = total;
    IntVector count4 = total;
    IntVector count5 = total;
    for (int i = 0; i < vectors; i++) {
      total = total.add(square);
      count0 = count0.add(square.sub(above0).lanewise(LSHR, 31));
      count1 = count1.add(square.sub(above1).lanewise(LSHR, 31));
      count2 = count2.add(square.sub(above2).lanewise(LSHR, 31));
      count3 = count3.add(square.sub(above3).lanewise(LSHR, 31));
      count4 = count4.add(square.sub(above4).lanewise(LSHR, 31));
      count5 = count5.add(square.sub(above5).lanewise(LSHR, 31));
      square = square.add(step);
      square = square.add(square.lanewise(ASHR, 31).and(modulus));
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

  @Override
  public void addPatterns(byte[] sums, byte[] pool, int[] starts, int first) {
    int start0 = starts[first];
    int start1 = starts[first + 1];
    int start2 = starts[first + 2];
    int start3 = starts[first + 3];
    int start4 = starts[first + 4];
    int start5 = starts[first + 5];
    int start6 = starts[first + 6];
    int start7 = starts[first + 7];
    for (int i = 0; i < TILE; i += WIDTH) {
      ByteVector.fromArray(BYTES, sums, i)
          .add(ByteVector.fromArray(BYTES, pool, start0 + i))
          .add(ByteVector.fromArray(BYTES, pool, start1 + i))
          .add(ByteVector.fromArray(BYTES, pool, start2 + i))
          .add(ByteVector.fromArray(BYTES, pool, start3 + i))
          .add(ByteVector.fromArray(BYTES, pool, start4 + i))
          .add(ByteVector.fromArray(BYTES, pool, start5 + i))
          .add(ByteVector.fromArray(BYTES, pool, start6 + i))
          .add(ByteVector.fromArray(BYTES, pool, start7 + i))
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
