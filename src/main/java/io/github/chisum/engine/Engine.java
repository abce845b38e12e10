package io.github.chisum.engine;

/** A method at work on one block. */
interface Engine {
  /**
   * Completes rows whose n and omega are set, and makes this method's checks on each.
   *
   * @throws CheckFailedException if a row fails one
   */
  void fill(Rows rows);
}
