package io.github.chisum.engine.shanks;

import io.github.chisum.arithmetic.BitSlices;
import io.github.chisum.engine.kernel.Kernels;
import java.util.Arrays;

/**
 * The hot loops of the bound. This is the scalar version of the vector version, shaped for the JIT
 * to vectorise.
 */
public class ShanksLoops implements BitSlices {
  /** Returns the vector version if this machine has one. */
  public static ShanksLoops create() {
    return Kernels.loops(ShanksLoops.class, "VectorShanks", ShanksLoops::new);
  }

  /**
   * Sets c_0 = 1 and k·c_k = Σ l_j·c_(k−j) for k up to the top, in each of the first size lanes and
   * perhaps in more, up to a multiple of 64. The arrays go by degree and then by lane, and l is 0
   * below the least degree.
   */
  public void exponentiate(float[][] l, float[][] c, int least, int top, int size) {
    Arrays.fill(c[0], 1);
    for (int k = 1; k <= top; k++) {
      float[] sums = c[k];
      Arrays.fill(sums, 0);
      int j = least;
      for (; j < k; j += 2) {
        addProducts(sums, l[j], c[k - j], l[j + 1], c[k - j - 1], size);
      }
      for (int i = 0; i < size; i++) {
        sums[i] = (sums[i] + (j == k ? l[k][i] : 0)) / k;
      }
    }
  }

  /**
   * A full adder for each bit of the first count words: adds the two other arrays to the digits,
   * and leaves what is carried in the last. The arrays have room for a multiple of 8 words, all of
   * which may change.
   */
  public void addBits(long[] digits, long[] other, long[] carries, int count) {
    for (int i = 0; i < count; i++) {
      long odd = other[i] ^ carries[i];
      carries[i] = (other[i] & carries[i]) | (odd & digits[i]);
      digits[i] ^= odd;
    }
  }

  private static void addProducts(
      float[] sums, float[] a, float[] b, float[] x, float[] y, int size) {
    for (int i = 0; i < size; i++) {
      sums[i] += a[i] * b[i] + x[i] * y[i];
    }
  }
}
