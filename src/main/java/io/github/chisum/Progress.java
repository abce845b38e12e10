package io.github.chisum;

/** Watches a piece of work, and may stop it. Calls may come from any thread. */
@FunctionalInterface
public interface Progress {
  /** One thread, and nobody watching. */
  Progress NONE = share -> {};

  /** Is told that a share of the work, of 1 in all, is done. It throws to stop the work. */
  void advance(double share);

  /** Gives it the chance to stop the work. */
  default void poll() {
    advance(0);
  }

  /** Is told that a piece of work begins, named as "Computing" is. */
  default void start(String activity) {}

  /** Is told that the piece is over, well or badly. */
  default void stop() {}

  /** Tells whether the work may use every core, which a task of Spark may not. */
  default boolean allowsAllCores() {
    return false;
  }

  /** Returns this progress for work that may use every core. */
  default Progress onAllCores() {
    return new Progress() {
      @Override
      public void advance(double share) {
        Progress.this.advance(share);
      }

      @Override
      public boolean allowsAllCores() {
        return true;
      }
    };
  }

  /** Returns the progress of a part that is the given share of the work. */
  default Progress part(double whole) {
    Progress part = share -> advance(share * whole);
    return allowsAllCores() ? part.onAllCores() : part;
  }
}
