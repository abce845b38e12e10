package io.github.chisum.forms;

import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Order;

/** The forms of a discriminant down to −10^18, whose conductor is known. */
final class SmallForms implements FormGroup<Form> {
  private final long n;
  private final long conductor;

  SmallForms(long n, long conductor) {
    this.n = n;
    this.conductor = conductor;
  }

  /** Returns those of any negative discriminant. */
  static SmallForms ofOrder(long discriminant) {
    return new SmallForms(-discriminant, Order.conductor(discriminant, Order.field(discriminant)));
  }

  @Override
  public Form identity() {
    return Form.identity(n);
  }

  @Override
  public Form times(Form first, Form second) {
    return first.times(second);
  }

  @Override
  public Form inverse(Form form) {
    return form.inverse();
  }

  @Override
  public long a(Form form) {
    return form.a();
  }

  @Override
  public long b(Form form) {
    return form.b();
  }

  @Override
  public boolean holds(Form form) {
    return form.discriminant() == -n;
  }

  @Override
  public int chi(int p) {
    return conductor % p == 0 ? -1 : Kronecker.symbol(-n, p);
  }

  @Override
  public Form ofPrime(int p) {
    return Form.ofPrime(n, p);
  }

  @Override
  public boolean isGeneratedBy(int p) {
    return conductor == 1 ? 3L * p * p > n : p > 1 << 24;
  }

  @Override
  public Long n() {
    return n;
  }
}
