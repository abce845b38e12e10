package io.github.chisum.arithmetic;

import io.github.chisum.Internal;

/** Periodic runs of bytes. */
@Internal
public final class Periodic {
  private Periodic() {}

  /** Repeats the period that starts at bytes[from] until length bytes hold it. */
  public static void extend(byte[] bytes, int from, int period, int length) {
    for (int filled = period; filled < length; filled *= 2) {
      System.arraycopy(bytes, from, bytes, from + filled, Math.min(filled, length - filled));
    }
  }
}
