package io.github.chisum.engine.vector;

import io.github.chisum.Internal;
import io.github.chisum.forms.lanes.FormLoops;
import io.github.chisum.forms.lanes.Lanes;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The passes of {@link FormLoops} at the machine's own vector width. */
@Internal
public final class VectorForms extends FormLoops {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final int WIDTH = DOUBLES.length();

  /** Adding this and taking it away rounds a value below 2^51 as Math.rint does. */
  private static final double ROUNDER = 0x1.8p52;

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(DOUBLES, values, i);
  }

  private static DoubleVector nearest(DoubleVector value) {
    return value.add(ROUNDER).sub(ROUNDER);
  }

  @Override
  protected boolean divide(Lanes lanes, double[] limit, int size) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector more = zero;
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector bound = at(limit, i);
      DoubleVector x = at(lanes.x, i);
      DoubleVector y = at(lanes.y, i);
      DoubleVector v = at(lanes.v, i);
      DoubleVector q = zero.blend(nearest(x.div(y)), bound.lt(y.abs()));
      x = x.sub(q.mul(y));
      DoubleVector u = at(lanes.u, i).sub(q.mul(v));
      q = zero.blend(nearest(y.div(x)), bound.lt(x.abs()));
      y = y.sub(q.mul(x));
      x.intoArray(lanes.x, i);
      y.intoArray(lanes.y, i);
      u.intoArray(lanes.u, i);
      v.sub(q.mul(u)).intoArray(lanes.v, i);
      more = more.add(zero.blend(q.abs(), bound.lt(y.abs())));
    }
    return zero.lt(more).anyTrue();
  }

  @Override
  protected void findRoot(Lanes lanes, int size) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = at(lanes.x, i);
      DoubleVector c = at(lanes.c, i);
      DoubleVector signed = x.add(at(lanes.y, i));
      DoubleVector g = signed.abs();
      DoubleVector product = c.mul(at(lanes.u, i).blend(at(lanes.v, i), x.eq(zero)));
      product = product.blend(product.neg(), zero.lt(signed));
      DoubleVector modulus = at(lanes.a, i).div(g);
      modulus.intoArray(lanes.quotient, i);
      modulus.intoArray(lanes.x, i);
      product.sub(nearest(product.div(modulus)).mul(modulus)).intoArray(lanes.y, i);
      c.mul(g).intoArray(lanes.c, i);
    }
  }

  @Override
  protected void changeBasis(Lanes lanes, int size) {
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector x = at(lanes.x, i);
      DoubleVector y = at(lanes.y, i);
      DoubleVector u = at(lanes.u, i);
      DoubleVector v = at(lanes.v, i);
      DoubleVector b = at(lanes.b, i);
      DoubleVector c = at(lanes.c, i);
      DoubleVector modulus = at(lanes.quotient, i);
      DoubleVector first = b.mul(x).add(c.mul(u)).div(modulus);
      DoubleVector second = b.mul(y).add(c.mul(v)).div(modulus);
      x.mul(x).add(u.mul(first)).intoArray(lanes.a, i);
      x.add(x).mul(y).add(u.mul(second)).add(v.mul(first)).intoArray(lanes.b, i);
      y.mul(y).add(v.mul(second)).intoArray(lanes.c, i);
    }
  }

  @Override
  protected boolean shear(Lanes lanes, int size) {
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector more = zero;
    for (int i = 0; i < size; i += WIDTH) {
      DoubleVector a = at(lanes.a, i);
      DoubleVector b = at(lanes.b, i);
      DoubleVector q = nearest(b.div(a.add(a)));
      DoubleVector step = q.mul(a);
      DoubleVector half = b.sub(step);
      DoubleVector c = at(lanes.c, i).sub(q.mul(half));
      b = half.sub(step);
      VectorMask<Double> swap = c.lt(a);
      a.blend(c, swap).intoArray(lanes.a, i);
      b.blend(b.neg(), swap).intoArray(lanes.b, i);
      c.blend(a, swap).intoArray(lanes.c, i);
      more = more.blend(c, c.lt(b.abs()));
    }
    return zero.lt(more).anyTrue();
  }
}
