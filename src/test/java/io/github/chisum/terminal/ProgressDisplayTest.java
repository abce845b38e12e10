package io.github.chisum.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressDisplayTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void progressIsABarOnlyOnATerminal(boolean terminal) {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), terminal, nanos::get);
    display.start("Computing");
    synchronized (display) {
      nanos.set(10_000_000_000L);
      display.advance(0.25);
      display.draw();
    }
    display.stop();
    assertThat(err.toString()).contains("25%, 10 s, about 30 s left");
    assertThat(err.toString().contains("\rComputing █")).isEqualTo(terminal);
  }

  @Test
  void thereIsNoEstimateWithoutARateOrOnceItIsOverdue() {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    ProgressDisplay display = new ProgressDisplay(new PrintWriter(err), false, nanos::get);
    display.start("Computing");
    synchronized (display) {
      nanos.set(10_000_000_000L);
      display.draw();
      display.advance(0.8);
      nanos.set(70_000_000_000L);
      display.poll();
      display.draw();
      display.stop();
    }
    assertThat(err.toString().lines())
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("Computing: 0%, 10 s"),
            later -> assertThat(later).startsWith("Computing: 80%, ").doesNotContain("left"));
  }
}
