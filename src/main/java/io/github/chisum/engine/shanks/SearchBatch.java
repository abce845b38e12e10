package io.github.chisum.engine.shanks;

/**
 * Fields whose class numbers are sought side by side. The work is done in the group of squares,
 * whose order is h/2^t for the 2-rank t, which genus theory gives.
 */
public final class SearchBatch {
  public final long[] n;

  /** The 2-rank t. */
  final byte[] twoRank;

  /** The 4-rank, which is the 2-rank of the group of squares. */
  final byte[] fourRank;

  /** A proved upper bound on h. */
  public final float[] bound;

  /** The Euler product's guess at h, which proves nothing. */
  final float[] estimate;

  /** The class number, once it is proved, and until then 0. */
  public final int[] h;

  int size;

  SearchBatch(int capacity) {
    n = new long[capacity];
    twoRank = new byte[capacity];
    fourRank = new byte[capacity];
    bound = new float[capacity];
    estimate = new float[capacity];
    h = new int[capacity];
  }
}
