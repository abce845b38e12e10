package io.github.chisum.engine.rows;

/** The class number of one field, and sums E_k(B) of its character. */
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
