package io.github.chisum.engine.vector;

import io.github.chisum.forms.lanes.FormLoops;
import io.github.chisum.forms.lanes.Lanes;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes of {@link FormLoops} at the machine's own vector width. Each is short: past some forty
 * operations the JIT stops inlining, and vectors become objects.
 */
public final class VectorForms extends FormLoops {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
  private static final int WIDTH = DOUBLES.length();

  // Adding one of these and taking it away rounds as Math.rint does, below 2^51 and 2^22.
  private static final double ROUNDER = 0x1.8p52;
  private static final float FLOAT_ROUNDER = 0x1.8p23f;

  /** Java 17 can neither convert nor test vectors of two doubles, so those passes stay scalar. */
  private static final boolean NARROW = WIDTH <= 2;

  /** The vectors that are not yet reduced. Most need two steps, and a few need five. */
  private final int[] unreduced = new int[Lanes.SIZE];

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(DOUBLES, values, i);
  }

  private static FloatVector at(float[] values, int i) {
    return FloatVector.fromArray(FLOATS, values, i);
  }

  private static DoubleVector wide(float[] values, int i) {
    return (DoubleVector)
        FloatVector.fromArray(HALF, values, i).convertShape(VectorOperators.F2D, DOUBLES, 0);
  }

  private static void store(DoubleVector vector, float[] values, int i) {
    ((FloatVector) vector.convertShape(VectorOperators.D2F, HALF, 0)).intoArray(values, i);
  }

  @Override
  protected void startGcd(Lanes lanes, int size) {
    if (NARROW) {
      super.startGcd(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      store(at(lanes.a, i), lanes.x, i);
      store(at(lanes.b, i), lanes.y, i);
    }
  }

  @Override
  protected boolean divide(float[] x, float[] u, float[] y, float[] v, float[] limit, int size) {
    FloatVector zero = FloatVector.zero(FLOATS);
    // Not a vector: one that outlives a turn of this loop may be compiled as an object.
    boolean more = false;
    for (int i = 0; i < size; i += 2 * WIDTH) {
      FloatVector bound = at(limit, i);
      FloatVector dividend = at(x, i);
      FloatVector divisor = at(y, i);
      FloatVector nearest = dividend.div(divisor).add(FLOAT_ROUNDER).sub(FLOAT_ROUNDER);
      VectorMask<Float> active = bound.lt(divisor.abs());
      FloatVector q = zero.blend(nearest, active);
      FloatVector remainder = dividend.sub(q.mul(divisor));
      remainder.intoArray(x, i);
      at(u, i).sub(q.mul(at(v, i))).intoArray(u, i);
      more |= bound.lt(zero.blend(remainder.abs(), active)).anyTrue();
    }
    return more;
  }

  @Override
  protected void chooseGcd(Lanes lanes, int size) {
    FloatVector zero = FloatVector.zero(FLOATS);
    for (int i = 0; i < size; i += 2 * WIDTH) {
      FloatVector first = at(lanes.x, i);
      FloatVector other = at(lanes.y, i);
      VectorMask<Float> second = first.mul(other.abs().sub(1)).eq(zero);
      FloatVector signed = first.blend(other, second);
      FloatVector cofactor = at(lanes.u, i).blend(at(lanes.v, i), second);
      cofactor.blend(cofactor.neg(), zero.lt(signed)).intoArray(lanes.u, i);
      signed.abs().intoArray(lanes.x, i);
    }
  }

  @Override
  protected void findRoot(Lanes lanes, int size) {
    if (NARROW) {
      super.findRoot(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector g = wide(lanes.x, i);
      DoubleVector c = at(lanes.c, i);
      DoubleVector modulus = at(lanes.a, i).div(g);
      DoubleVector product = c.mul(wide(lanes.u, i));
      c.mul(g).intoArray(lanes.c, i);
      modulus.intoArray(lanes.a, i);
      store(modulus, lanes.x, i);
      store(product.sub(product.div(modulus).add(ROUNDER).sub(ROUNDER).mul(modulus)), lanes.y, i);
    }
  }

  @Override
  protected void changeBasis(Lanes lanes, int size) {
    if (NARROW) {
      super.changeBasis(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector r = wide(lanes.x, i);
      DoubleVector s = wide(lanes.y, i);
      DoubleVector ofR = wide(lanes.u, i);
      DoubleVector ofS = wide(lanes.v, i);
      DoubleVector a = at(lanes.a, i);
      DoubleVector b = at(lanes.b, i);
      DoubleVector c = at(lanes.c, i);
      DoubleVector first = b.mul(r).add(c.mul(ofR)).div(a);
      DoubleVector second = b.mul(s).add(c.mul(ofS)).div(a);
      r.mul(r).add(ofR.mul(first)).intoArray(lanes.a, i);
      r.add(r).mul(s).add(ofR.mul(second)).add(ofS.mul(first)).intoArray(lanes.b, i);
      s.mul(s).add(ofS.mul(second)).intoArray(lanes.c, i);
    }
  }

  private static DoubleVector mod(DoubleVector value, DoubleVector modulus) {
    return value.sub(value.div(modulus).add(ROUNDER).sub(ROUNDER).mul(modulus));
  }

  @Override
  protected void startFirstGcd(Lanes lanes, int size) {
    if (NARROW) {
      super.startFirstGcd(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector a = at(lanes.a, i);
      store(a, lanes.x, i);
      store(mod(at(lanes.greater, i), a), lanes.y, i);
    }
  }

  @Override
  protected void startSecondGcd(Lanes lanes, int size) {
    if (NARROW) {
      super.startSecondGcd(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector common = wide(lanes.x, i);
      common.intoArray(lanes.common, i);
      wide(lanes.u, i).intoArray(lanes.cofactor, i);
      store(mod(at(lanes.mean, i), common), lanes.y, i);
    }
  }

  @Override
  protected void findProductRoot(Lanes lanes, int size) {
    if (NARROW) {
      super.findProductRoot(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector g = wide(lanes.x, i);
      DoubleVector u = wide(lanes.u, i);
      DoubleVector modulus = at(lanes.a, i).div(g);
      DoubleVector rest = u.mul(at(lanes.mean, i)).add(g).div(at(lanes.common, i));
      store(
          mod(
              mod(at(lanes.cofactor, i).mul(rest), modulus)
                  .mul(at(lanes.half, i))
                  .add(u.mul(at(lanes.c, i))),
              modulus),
          lanes.y,
          i);
    }
  }

  @Override
  protected void divideByGcd(Lanes lanes, int size) {
    if (NARROW) {
      super.divideByGcd(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector g = wide(lanes.x, i);
      DoubleVector a = at(lanes.a, i);
      DoubleVector greater = at(lanes.greater, i);
      DoubleVector modulus = a.div(g);
      store(a.div(greater).sqrt().mul(wide(lanes.balanced, i)).add(1), lanes.limit, i);
      store(modulus, lanes.x, i);
      modulus.intoArray(lanes.a, i);
      greater.div(g).intoArray(lanes.greater, i);
      at(lanes.c, i).mul(g).intoArray(lanes.c, i);
    }
  }

  @Override
  protected void findProductFactors(Lanes lanes, int size) {
    if (NARROW) {
      super.findProductFactors(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = wide(lanes.x, i);
      DoubleVector y = wide(lanes.y, i);
      DoubleVector u = wide(lanes.u, i);
      DoubleVector v = wide(lanes.v, i);
      DoubleVector a = at(lanes.a, i);
      DoubleVector c = at(lanes.c, i);
      DoubleVector greater = at(lanes.greater, i);
      DoubleVector half = at(lanes.half, i);
      DoubleVector mean = at(lanes.mean, i);
      greater.mul(x).add(half.mul(u)).div(a).intoArray(lanes.greater, i);
      greater.mul(y).add(half.mul(v)).div(a).intoArray(lanes.half, i);
      mean.mul(x).add(c.mul(u)).div(a).intoArray(lanes.mean, i);
      mean.mul(y).add(c.mul(v)).div(a).intoArray(lanes.common, i);
    }
  }

  @Override
  protected void changeProductBasis(Lanes lanes, int size) {
    if (NARROW) {
      super.changeProductBasis(lanes, size);
      return;
    }
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = wide(lanes.x, i);
      DoubleVector y = wide(lanes.y, i);
      DoubleVector u = wide(lanes.u, i);
      DoubleVector v = wide(lanes.v, i);
      DoubleVector ofX = at(lanes.greater, i);
      DoubleVector ofY = at(lanes.half, i);
      DoubleVector ofU = at(lanes.mean, i);
      DoubleVector ofV = at(lanes.common, i);
      x.mul(ofX).add(u.mul(ofU)).intoArray(lanes.a, i);
      x.mul(ofY).add(y.mul(ofX)).add(u.mul(ofV)).add(v.mul(ofU)).intoArray(lanes.b, i);
      y.mul(ofY).add(v.mul(ofV)).intoArray(lanes.c, i);
    }
  }

  @Override
  protected void reduce(Lanes lanes, int size) {
    if (NARROW) {
      super.reduce(lanes, size);
      return;
    }
    int count = (size + WIDTH - 1) / WIDTH;
    for (int j = 0; j < count; j++) {
      unreduced[j] = j * WIDTH;
    }
    for (int steps = 0; count > 0; steps++) {
      requireFew(steps);
      count = shear(lanes, count);
    }
  }

  private int shear(Lanes lanes, int count) {
    int left = 0;
    for (int j = 0; j < count; j++) {
      int i = unreduced[j];
      DoubleVector a = at(lanes.a, i);
      DoubleVector b = at(lanes.b, i);
      DoubleVector q = b.div(a.add(a)).add(ROUNDER).sub(ROUNDER);
      DoubleVector step = q.mul(a);
      DoubleVector half = b.sub(step);
      DoubleVector c = at(lanes.c, i).sub(q.mul(half));
      b = half.sub(step);
      VectorMask<Double> swap = c.lt(a);
      a.blend(c, swap).intoArray(lanes.a, i);
      b.blend(b.neg(), swap).intoArray(lanes.b, i);
      c.blend(a, swap).intoArray(lanes.c, i);
      unreduced[left] = i;
      left += c.lt(b.abs()).anyTrue() ? 1 : 0;
    }
    return left;
  }
}
