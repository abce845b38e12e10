package io.github.chisum.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class OrderedRowsTest {
  /**
   * The last row waits until the first has been printed, so this ends only if rows are printed as
   * they finish.
   */
  @Test
  @Timeout(60)
  void aRowIsPrintedWhileALaterOneIsComputed() throws IOException {
    CompletableFuture<Void> printed = new CompletableFuture<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            if (toString().contains("0")) {
              printed.complete(null);
            }
          }
        };
    RowFormat format = new RowFormat();
    format.style = RowFormat.Style.CSV;
    try (OrderedRows rows =
        new OrderedRows(
            3,
            i -> {
              if (i == 2) {
                printed.join();
              }
              return List.of(i);
            })) {
      format.print(new PrintWriter(out), List.of("i"), rows);
    }
    assertThat(out).hasToString("i\n0\n1\n2\n");
  }
}
