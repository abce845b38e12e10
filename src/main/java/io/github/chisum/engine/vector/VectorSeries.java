package io.github.chisum.engine.vector;

import io.github.chisum.Internal;
import io.github.chisum.Run;
import io.github.chisum.engine.series.SeriesLoops;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loops of {@link SeriesLoops} in vectors of 256 bits, which hold the four words of a term. */
@Internal
public final class VectorSeries extends SeriesLoops {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_256;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

  /** Java imitates vectors that the machine lacks, far more slowly than the scalar loops run. */
  private static final boolean NARROW = LongVector.SPECIES_PREFERRED.length() < WORDS;

  private static LongVector at(long[] words, int i) {
    return LongVector.fromArray(LONGS, words, i);
  }

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(DOUBLES, values, i);
  }

  @Override
  public void multiply(long[] chi, int[] factors, int[] cofactors, int from, int to) {
    if (NARROW) {
      super.multiply(chi, factors, cofactors, from, to);
      return;
    }
    for (int y = from; y <= to; y++) {
      LongVector a = at(chi, WORDS * factors[y]);
      LongVector b = at(chi, WORDS * cofactors[y]);
      a.and(b).lanewise(VectorOperators.XOR, a.or(b).and(SIGNS)).intoArray(chi, WORDS * y);
    }
  }

  @Override
  public void gather(long[] chi, double[] weights, int first, int stride, Run run) {
    if (NARROW) {
      super.gather(chi, weights, first, stride, run);
      return;
    }
    for (int i = 0, y = first; i < run.count; i++, y += stride) {
      at(chi, WORDS * y).intoArray(run.chi, WORDS * i);
      run.weights[2 * i] = weights[2 * y];
      run.weights[2 * i + 1] = weights[2 * y + 1];
    }
  }

  @Override
  public void add(Run run, long[] shifts, int slots, double[] v, double[] u) {
    if (NARROW) {
      super.add(run, shifts, slots, v, u);
      return;
    }
    for (int slot = 0; slot < slots; slot += 2 * WORDS) {
      addEight(run, shifts, slot, v, u);
    }
  }

  /** Four sums at a time, since each addition must wait for the one before. */
  private static void addEight(Run run, long[] shifts, int slot, double[] v, double[] u) {
    long[] chi = run.chi;
    double[] weights = run.weights;
    LongVector shift0 = at(shifts, slot);
    LongVector shift1 = at(shifts, slot + WORDS);
    DoubleVector v0 = DoubleVector.zero(DOUBLES);
    DoubleVector v1 = v0;
    DoubleVector u0 = v0;
    DoubleVector u1 = v0;
    for (int i = 0, end = 2 * run.count; i < end; i += 2) {
      LongVector words = at(chi, 2 * i);
      DoubleVector chi0 =
          words.lanewise(VectorOperators.LSHL, shift0).and(TOP_PAIR).reinterpretAsDoubles();
      DoubleVector chi1 =
          words.lanewise(VectorOperators.LSHL, shift1).and(TOP_PAIR).reinterpretAsDoubles();
      DoubleVector first = DoubleVector.broadcast(DOUBLES, weights[i]);
      DoubleVector second = DoubleVector.broadcast(DOUBLES, weights[i + 1]);
      v0 = v0.add(chi0.mul(first));
      v1 = v1.add(chi1.mul(first));
      u0 = u0.add(chi0.mul(second));
      u1 = u1.add(chi1.mul(second));
    }
    at(v, slot).add(v0).intoArray(v, slot);
    at(v, slot + WORDS).add(v1).intoArray(v, slot + WORDS);
    at(u, slot).add(u0).intoArray(u, slot);
    at(u, slot + WORDS).add(u1).intoArray(u, slot + WORDS);
  }

  @Override
  public void multiplyMod(double[] a, double[] b, double p, int size, double[] out) {
    if (NARROW) {
      super.multiplyMod(a, b, p, size, out);
      return;
    }
    double inverse = 1 / p;
    for (int i = 0; i < size; i += WORDS) {
      DoubleVector product = at(a, i).mul(at(b, i));
      product.sub(product.mul(inverse).add(ROUNDER).sub(ROUNDER).mul(p)).intoArray(out, i);
    }
  }
}
