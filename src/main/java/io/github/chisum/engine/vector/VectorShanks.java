package io.github.chisum.engine.vector;

import io.github.chisum.engine.shanks.ShanksLoops;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loop of {@link ShanksLoops} at the machine's own vector width. */
public final class VectorShanks extends ShanksLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final int WIDTH = FLOATS.length();

  /**
   * It takes four vectors of lanes at a time, because four sums do not wait for each other, and all
   * their terms stay in the first caches.
   */
  private static final int LANES = 4 * WIDTH;

  // Those lanes of l, and of c from the top down, so that one index serves both.
  private float[] terms = {};
  private float[] reversed = {};

  @Override
  public void exponentiate(float[][] l, float[][] c, int least, int top, int size) {
    if (terms.length <= top * LANES) {
      terms = new float[(top + 1) * LANES];
      reversed = new float[terms.length];
    }
    for (int from = 0; from < size; from += LANES) {
      for (int k = 0; k <= top; k++) {
        System.arraycopy(l[k], from, terms, k * LANES, LANES);
      }
      Arrays.fill(reversed, top * LANES, (top + 1) * LANES, 1);
      for (int k = 1; k <= top; k++) {
        convolve(least * LANES, (k + 1) * LANES, (top - k) * LANES, k);
      }
      for (int k = 0; k <= top; k++) {
        System.arraycopy(reversed, (top - k) * LANES, c[k], from, LANES);
      }
    }
  }

  private void convolve(int from, int to, int place, float divisor) {
    float[] l = terms;
    float[] c = reversed;
    FloatVector s0 = FloatVector.zero(FLOATS);
    FloatVector s1 = s0;
    FloatVector s2 = s0;
    FloatVector s3 = s0;
    for (int j = from; j < to; j += LANES) {
      s0 = s0.add(at(l, j).mul(at(c, place + j)));
      s1 = s1.add(at(l, j + WIDTH).mul(at(c, place + j + WIDTH)));
      s2 = s2.add(at(l, j + 2 * WIDTH).mul(at(c, place + j + 2 * WIDTH)));
      s3 = s3.add(at(l, j + 3 * WIDTH).mul(at(c, place + j + 3 * WIDTH)));
    }
    s0.div(divisor).intoArray(c, place);
    s1.div(divisor).intoArray(c, place + WIDTH);
    s2.div(divisor).intoArray(c, place + 2 * WIDTH);
    s3.div(divisor).intoArray(c, place + 3 * WIDTH);
  }

  @Override
  public void slice(long[] table, int bit, long[] words, int offset, int count) {
    VectorSlices.slice(table, bit, words, offset, count);
  }

  @Override
  public void addBits(long[] digits, long[] other, long[] carries, int count) {
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector a = LongVector.fromArray(LONGS, other, i);
      LongVector b = LongVector.fromArray(LONGS, carries, i);
      LongVector digit = LongVector.fromArray(LONGS, digits, i);
      LongVector odd = a.lanewise(VectorOperators.XOR, b);
      a.and(b).or(odd.and(digit)).intoArray(carries, i);
      digit.lanewise(VectorOperators.XOR, odd).intoArray(digits, i);
    }
  }

  private static FloatVector at(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }
}
