package io.github.chisum.engine.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.github.chisum.engine.series.SeriesLoops;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link SeriesLoops} in vectors that hold the four words of a term once, or at 512
 * bits twice. They have the width of our other loops: where a program mixes widths, Java 17 puts
 * vectors on the heap.
 */
public final class VectorSeries extends SeriesLoops {
  /** Where the processor has no such instruction, Java computes {@code fma} with BigDecimal. */
  private static final boolean FUSED = hasFusedMultiplyAdd();

  private static final VectorSpecies<Long> LONGS =
      LongVector.SPECIES_PREFERRED.length() == 2 * WORDS
          ? LongVector.SPECIES_512
          : LongVector.SPECIES_256;
  private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);
  private static final int WIDTH = LONGS.length();

  /** Java imitates vectors that the machine lacks, far more slowly than the scalar loops run. */
  private static final boolean NARROW = LongVector.SPECIES_PREFERRED.length() < WORDS;

  private static final LongVector PAIRS = LongVector.broadcast(LONGS, TOP_PAIR);

  private final double[] sums = new double[4 * WIDTH];

  private static LongVector at(long[] words, int i) {
    return LongVector.fromArray(LONGS, words, i);
  }

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(DOUBLES, values, i);
  }

  @Override
  public void slice(long[] table, int bit, long[] words, int offset, int count) {
    if (NARROW) {
      super.slice(table, bit, words, offset, count);
    } else {
      VectorSlices.slice(table, bit, words, offset, count);
    }
  }

  @Override
  public void multiply(long[] chi, int[] factors, int[] cofactors, int from, int to) {
    if (NARROW || WIDTH > WORDS) {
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
  public void gather(long[] chi, double[] weights, int first, int stride, Terms run) {
    if (NARROW) {
      super.gather(chi, weights, first, stride, run);
      return;
    }
    for (int i = 0, y = first; i < run.count; i++, y += stride) {
      LongVector words = at(chi, WORDS * y);
      words.intoArray(run.chi, WIDTH * i);
      if (WIDTH > WORDS) {
        // This overwrites the unwanted half of the vector. The next term overwrites the excess.
        words.intoArray(run.chi, WIDTH * i + WORDS);
      }
      run.weights[2 * i] = weights[2 * y];
      run.weights[2 * i + 1] = weights[2 * y + 1];
    }
  }

  @Override
  public void add(Terms run, long[] shifts, int slots, double[] v, double[] u) {
    if (NARROW) {
      super.add(run, shifts, slots, v, u);
      return;
    }
    for (int slot = 0; slot < slots; slot += 2 * WIDTH) {
      addGroup(run, shifts, slot);
      for (int i = 0; i < Math.min(2 * WIDTH, slots - slot); i++) {
        v[slot + i] += sums[i];
        u[slot + i] += sums[2 * WIDTH + i];
      }
    }
  }

  /**
   * It keeps four sums at a time, since each addition must wait for the one before; with more, the
   * JIT runs out of registers. A product with 2χ is exact, so fusing it changes no bit. No method
   * is called on a running sum: Java 17 may not know its class, and would then put it on the heap.
   */
  private void addGroup(Terms run, long[] shifts, int slot) {
    long[] chi = run.chi;
    double[] weights = run.weights;
    LongVector shift0 = at(shifts, slot);
    LongVector shift1 = at(shifts, slot + WIDTH);
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector v0 = zero;
    DoubleVector v1 = zero;
    DoubleVector u0 = zero;
    DoubleVector u1 = zero;
    for (int i = 0, end = 2 * run.count; i < end; i += 2) {
      LongVector words = at(chi, WIDTH / 2 * i);
      DoubleVector first = DoubleVector.broadcast(DOUBLES, weights[i]);
      DoubleVector second = DoubleVector.broadcast(DOUBLES, weights[i + 1]);
      DoubleVector twice = twiceChi(words, shift0);
      v0 = addProduct(first, twice, v0);
      u0 = addProduct(second, twice, u0);
      twice = twiceChi(words, shift1);
      v1 = addProduct(first, twice, v1);
      u1 = addProduct(second, twice, u1);
    }
    zero.add(v0).intoArray(sums, 0);
    zero.add(v1).intoArray(sums, WIDTH);
    zero.add(u0).intoArray(sums, 2 * WIDTH);
    zero.add(u1).intoArray(sums, 3 * WIDTH);
  }

  private static DoubleVector addProduct(
      DoubleVector weight, DoubleVector twice, DoubleVector sum) {
    return FUSED ? weight.fma(twice, sum) : weight.mul(twice).add(sum);
  }

  private static boolean hasFusedMultiplyAdd() {
    try {
      return Boolean.parseBoolean(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("UseFMA")
              .getValue());
    } catch (RuntimeException | LinkageError anotherJvm) {
      return false;
    }
  }

  private static DoubleVector twiceChi(LongVector words, LongVector shifts) {
    return words.lanewise(VectorOperators.LSHL, shifts).and(PAIRS).viewAsFloatingLanes();
  }

  @Override
  public void multiplyMod(double[] a, double[] b, double p, int size, double[] out) {
    if (NARROW) {
      super.multiplyMod(a, b, p, size, out);
      return;
    }
    double inverse = 1 / p;
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector product = at(a, i).mul(at(b, i));
      product.sub(product.mul(inverse).add(ROUNDER).sub(ROUNDER).mul(p)).intoArray(out, i);
    }
  }
}
