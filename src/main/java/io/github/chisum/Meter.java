package io.github.chisum;

/** The progress of one piece of work, which can also be told how far that has come in all. */
public final class Meter implements Progress {
  private final Progress whole;
  private double done;
  private double atStartOfRows = -1;

  public Meter(Progress whole) {
    this.whole = whole;
  }

  @Override
  public synchronized void advance(double share) {
    double step = Math.min(share, 1 - done);
    done += step;
    whole.advance(step);
  }

  /** Is told the share of its rows that is done. They make up what was left at the first call. */
  public synchronized void reach(double shareOfRows) {
    atStartOfRows = atStartOfRows < 0 ? done : atStartOfRows;
    advance(Math.max(0, atStartOfRows + (1 - atStartOfRows) * shareOfRows - done));
  }
}
