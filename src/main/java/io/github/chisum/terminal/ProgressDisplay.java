package io.github.chisum.terminal;

import io.github.chisum.Progress;
import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A bar with the time left on a terminal, and a plain line now and then anywhere else. */
public final class ProgressDisplay implements Progress {
  private static final int BAR = 30;

  private final PrintWriter err;
  private final boolean onTerminal;
  private final LongSupplier nanos;
  private @Nullable Timer timer;
  private String activity = "";
  private long started;
  private double done;
  private double expectedSeconds;
  private double nextLine;

  ProgressDisplay(PrintWriter err, boolean onTerminal, LongSupplier nanos) {
    this.err = err;
    this.onTerminal = onTerminal;
    this.nanos = nanos;
  }

  @Override
  public synchronized void start(String activity) {
    this.activity = activity;
    started = nanos.getAsLong();
    done = 0;
    nextLine = 5;
    timer = new Timer("chisum-progress", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            draw();
          }
        },
        500,
        500);
  }

  @Override
  public synchronized void advance(double share) {
    done = Math.max(0, Math.min(1, done + share));
    if (share != 0) {
      expectedSeconds = seconds() / done;
    }
  }

  synchronized void draw() {
    if (timer == null) {
      return;
    }
    double seconds = seconds();
    // The rate so far says nothing at the very start, or once its own forecast has passed.
    String left =
        done < 0.005 || expectedSeconds < seconds + 0.5
            ? ""
            : ", about " + Text.duration(expectedSeconds - seconds) + " left";
    String state = (int) (100 * done) + "%, " + Text.duration(seconds) + left;
    if (onTerminal) {
      int full = (int) (BAR * done);
      err.print(
          "\r"
              + activity
              + " "
              + "█".repeat(full)
              + "░".repeat(BAR - full)
              + " "
              + state
              + "\033[K");
    } else if (seconds >= nextLine) {
      err.println(activity + ": " + state);
      nextLine = seconds + Math.min(600, Math.max(10, seconds / 4));
    }
    err.flush();
  }

  @Override
  public synchronized void stop() {
    if (timer != null) {
      timer.cancel();
      timer = null;
      err.print(onTerminal ? "\r\033[K" : "");
      err.flush();
    }
  }

  /** Takes the bar off the screen. It stays off while the caller holds this object's lock. */
  synchronized void erase() {
    if (timer != null && onTerminal) {
      err.print("\r\033[K");
      err.flush();
    }
  }

  private double seconds() {
    return (double) (nanos.getAsLong() - started) / 1e9;
  }

  /** Ends the display if it is a bar. */
  void keepOffScreen() {
    if (onTerminal) {
      stop();
    }
  }
}
