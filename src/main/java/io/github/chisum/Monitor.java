package io.github.chisum;

import java.util.function.DoubleConsumer;

/**
 * How a long computation of one value may run, and who watches it.
 *
 * @param allCores whether it may use every core, which a task of Spark may not
 * @param progress is told each share of the work as it is done, from any thread, and may throw to
 *     stop it
 */
@Internal
public record Monitor(boolean allCores, DoubleConsumer progress) {
  /** One thread, and nobody watching. */
  public static final Monitor NONE = new Monitor(false, share -> {});

  /** Returns the monitor of a part that is the given share of the work. */
  public Monitor part(double whole) {
    return new Monitor(allCores, share -> progress.accept(share * whole));
  }
}
