package io.github.chisum.forms.bounds;

/** Ever tighter upper bounds on one class number, with a guess at it that proves nothing. */
public interface Bounds {
  /** Returns the latest bound, which is proved. */
  long bound();

  /** Returns the Euler product's guess at h. */
  double estimate();

  /** Returns the usual error of that guess. */
  double spread();

  /** Moves on to a tighter bound, and tells whether there was one. */
  boolean tighten();
}
