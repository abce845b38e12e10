package io.github.chisum.engine.methods;

import io.github.chisum.engine.rows.Rows;

/** A method at work on one block. */
public interface Engine {
  /**
   * Completes rows whose n and omega are set, and makes this method's checks on each.
   *
   * @throws CheckFailedException if a row fails one
   */
  void fill(Rows rows);
}
