package io.github.chisum.forms.lanes;

import java.util.function.IntUnaryOperator;

/**
 * Sorts items into groups that fill the lanes. The items of a group have one key, such as the
 * length of an exponent.
 */
final class LaneGroups {
  /** The work on a group: the first size items of an array. */
  interface Work {
    void on(int key, int[] items, int size);
  }

  private final int[][] waiting;

  /** Prepares for the keys from 0 up to a limit, which is left out. */
  LaneGroups(int keys) {
    waiting = new int[keys][Lanes.SIZE];
  }

  /** Gives each of the items from 0 to count − 1 to the work, in one group or another. */
  void forEach(int count, IntUnaryOperator keyOf, Work work) {
    int[] sizes = new int[waiting.length];
    for (int item = 0; item < count; item++) {
      int key = keyOf.applyAsInt(item);
      waiting[key][sizes[key]++] = item;
      if (sizes[key] == Lanes.SIZE) {
        work.on(key, waiting[key], Lanes.SIZE);
        sizes[key] = 0;
      }
    }
    for (int key = 0; key < sizes.length; key++) {
      if (sizes[key] > 0) {
        work.on(key, waiting[key], sizes[key]);
      }
    }
  }
}
