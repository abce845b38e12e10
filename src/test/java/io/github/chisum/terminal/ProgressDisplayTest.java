package io.github.chisum.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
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
}
