package io.github.chisum.engine.vector;

import java.util.function.IntSupplier;

/** The bits in this machine's vectors. */
public final class VectorWidth implements IntSupplier {
  @Override
  public int getAsInt() {
    return jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
