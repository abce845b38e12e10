package io.github.chisum.engine.single;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.checks.Conductors;

/** The class numbers of the orders of one conductor f, from those of their fields. */
public final class Orders {
  private final Conductors conductors = new Conductors();
  private final long conductor;
  private final long[] primes;

  public Orders(long conductor) {
    this.conductor = conductor;
    conductors.set(conductor);
    primes = Primes.dividing(conductor);
  }

  /** Returns the orders among which is that of discriminant d, in its field. */
  public static Orders of(long d, Discriminant field) {
    return new Orders(Order.conductor(d, field));
  }

  /** Returns h(−f²n), given h(−n). */
  public long classNumber(long n, long h) {
    return Order.classNumber(n, h, conductor, primes);
  }

  /** Returns 12·H(f²n), given h(−n). */
  public long hurwitz12(long n, long h) {
    return 12 / Order.halfUnits(n) * h * conductors.ratio(n);
  }
}
