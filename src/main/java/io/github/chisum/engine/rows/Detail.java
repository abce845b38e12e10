package io.github.chisum.engine.rows;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;

/** How much of a row the reader wants. Columns beyond that may hold anything. */
@Internal
@Frozen
public enum Detail {
  /** N and ω. */
  DISCRIMINANTS,
  /** Also h. */
  CLASS_NUMBERS,
  /** Everything. */
  TWELFTHS
}
