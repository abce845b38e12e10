package io.github.chisum.engine.methods;

import io.github.chisum.engine.rows.Rows;

/** A method at work on the class numbers of some {@link Companion}s of the fields of one block. */
public interface ClassNumbers {
  /**
   * Sets them, by companion and then by row, for rows whose n and omega are set. They are not
   * checked yet.
   */
  void fill(Rows rows, int[][] h);
}
