package io.github.chisum.engine;

/** Periodic runs of bytes. */
final class Periodic {
  private Periodic() {}

  /** Repeats the period that starts at bytes[from] until length bytes hold it. */
  static void extend(byte[] bytes, int from, int period, int length) {
    for (int filled = period; filled < length; filled *= 2) {
      System.arraycopy(bytes, from, bytes, from + filled, Math.min(filled, length - filled));
    }
  }
}
