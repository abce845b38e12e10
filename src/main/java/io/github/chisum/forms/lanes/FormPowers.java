package io.github.chisum.forms.lanes;

/**
 * Powers of any forms, one for each of many discriminants down to −12·2^44. It suits small
 * exponents, since it composes whole forms where {@link Powers} multiplies by a small prime.
 */
public final class FormPowers {
  private final FormLoops loops;
  private final Lanes powers = new Lanes();
  private final Lanes products = new Lanes();
  private final int[] chosen = new int[Lanes.SIZE];
  private final LaneGroups groups = new LaneGroups(Integer.SIZE);

  public FormPowers(FormLoops loops) {
    this.loops = loops;
  }

  /**
   * For each item below count, raises its form of discriminant −n[item] to its exponent, which is
   * at least 1.
   */
  public void raise(long[] n, FormArray forms, int[] exponents, int count, Powers.Sink sink) {
    groups.forEach(
        count,
        item -> 31 - Integer.numberOfLeadingZeros(exponents[item]),
        (top, items, size) -> {
          for (int i = 0; i < size; i++) {
            powers.a[i] = forms.a[items[i]];
            powers.b[i] = forms.b[items[i]];
            powers.c[i] = forms.c[items[i]];
            powers.limit[i] = Lanes.limitFor(n[items[i]]);
          }
          for (int bit = top - 1; bit >= 0; bit--) {
            loops.square(powers, size);
            multiply(forms, exponents, bit, items, size);
          }
          powers.report(items, size, sink);
        });
  }

  /** Multiplies by its form each power whose exponent has this bit. */
  private void multiply(FormArray forms, int[] exponents, int bit, int[] items, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      int item = items[i];
      if ((exponents[item] >> bit & 1) == 1) {
        products.balanced[count] = powers.limit[i];
        products.setFactors(
            count,
            powers.a[i],
            powers.b[i],
            powers.c[i],
            forms.a[item],
            forms.b[item],
            forms.c[item]);
        chosen[count++] = i;
      }
    }
    loops.multiply(products, count);
    products.scatter(count, powers, chosen);
  }
}
