package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;

/** Hears how a job is going. Calls may come from any thread. */
@Internal
@Frozen
public interface Progress {
  /** A piece of work begins, named as "Computing" is. */
  void start(String activity);

  /** A share of it, of 1 in all, is done. */
  void advance(double share);

  /** It is over, well or badly. */
  void stop();
}
