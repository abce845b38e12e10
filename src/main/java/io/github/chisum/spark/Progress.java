package io.github.chisum.spark;

import io.github.chisum.Frozen;
import io.github.chisum.Internal;

/** Receives the progress of a job. Calls may come from any thread. */
@Internal
@Frozen
public interface Progress {
  /** Shows nothing. */
  Progress SILENT =
      new Progress() {
        @Override
        public void start(String activity) {}

        @Override
        public void advance(double share) {}

        @Override
        public void stop() {}
      };

  /** A piece of work begins, named as "Computing" is. */
  void start(String activity);

  /** A share of it, of 1 in all, is done. */
  void advance(double share);

  /** It is over, well or badly. */
  void stop();
}
