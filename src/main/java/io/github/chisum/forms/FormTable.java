package io.github.chisum.forms;

/**
 * Numbers stored under the first two coefficients of reduced forms, in 20 bytes a slot, by open
 * addressing.
 */
final class FormTable {
  static final int ABSENT = Integer.MIN_VALUE;

  /** The most entries, which fill three quarters of 42 MB. */
  static final int MOST = 3 << 19;

  /** Each slot has a and b. It is free while its a is 0. */
  private final long[] keys;

  private final int[] values;
  private final int shift;

  /** Makes room for the given number of entries. */
  FormTable(int entries) {
    int slots = Math.min(1 << 21, Integer.highestOneBit(entries) << 2);
    keys = new long[2 * slots];
    values = new int[slots];
    shift = Long.SIZE - Integer.numberOfTrailingZeros(slots);
  }

  void put(long a, long b, int value) {
    int slot = slot(a, b);
    keys[2 * slot] = a;
    keys[2 * slot + 1] = b;
    values[slot] = value;
  }

  int get(long a, long b) {
    int slot = slot(a, b);
    return keys[2 * slot] == 0 ? ABSENT : values[slot];
  }

  private int slot(long a, long b) {
    int slot = (int) ((a * 0x9E37_79B9_7F4A_7C15L + b * 0x2545_F491_4F6C_DD1DL) >>> shift);
    while (keys[2 * slot] != 0 && (keys[2 * slot] != a || keys[2 * slot + 1] != b)) {
      slot = (slot + 1) & (values.length - 1);
    }
    return slot;
  }
}
