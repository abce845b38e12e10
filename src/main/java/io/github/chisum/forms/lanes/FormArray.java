package io.github.chisum.forms.lanes;

/** Some forms, each with |b| ≤ a ≤ c. */
public final class FormArray implements Powers.Sink {
  final double[] a;
  final double[] b;
  final double[] c;

  public FormArray(int size) {
    a = new double[size];
    b = new double[size];
    c = new double[size];
  }

  @Override
  public void accept(int item, long first, long second, long third) {
    set(item, (double) first, (double) second, (double) third);
  }

  void set(int i, double first, double second, double third) {
    a[i] = first;
    b[i] = second;
    c[i] = third;
  }
}
