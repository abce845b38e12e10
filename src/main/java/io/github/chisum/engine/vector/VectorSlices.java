package io.github.chisum.engine.vector;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The loop of {@link BitSlices} at the machine's own vector width. */
final class VectorSlices {
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  private VectorSlices() {}

  static void slice(long[] table, int bit, long[] words, int offset, int count) {
    int low = bit >> 6;
    int high = (bit + 63) >> 6;
    for (int i = 0; i < count; i += LONGS.length()) {
      LongVector.fromArray(LONGS, table, low + i)
          .lanewise(VectorOperators.LSHR, bit)
          .or(LongVector.fromArray(LONGS, table, high + i).lanewise(VectorOperators.LSHL, -bit))
          .intoArray(words, offset + i);
    }
  }
}
