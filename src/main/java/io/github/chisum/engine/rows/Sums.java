package io.github.chisum.engine.rows;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;

/** The class number of one field, and sums E_k(B) of its character. */
@Internal
@Frozen
public final class Sums {
  private final long h;
  private final long[] e;

  public Sums(long h, long[] e) {
    this.h = h;
    this.e = e;
  }

  public long h() {
    return h;
  }

  public long e(int k) {
    return e[k];
  }

  /** Returns a copy of the sums, from E_0 on. */
  public long[] e() {
    return e.clone();
  }
}
