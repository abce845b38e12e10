package io.github.chisum.engine.rows;

/** How much of a row the reader wants. Columns beyond that may hold anything. */
public enum Detail {
  /** N and ω. */
  DISCRIMINANTS,
  /** Also h. */
  CLASS_NUMBERS,
  /** Everything. */
  TWELFTHS
}
