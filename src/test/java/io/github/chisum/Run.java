package io.github.chisum;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.chisum.cli.InProcess;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** The outcome of one command. */
public record Run(int code, String out, String err) {
  public static Run of(Object... arguments) {
    return withInput(new byte[0], arguments);
  }

  public static Run withInput(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    SharedSpark.prepareFor(Stream.of(arguments).map(String::valueOf).toList());
    int code =
        InProcess.run(
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new),
            new ByteArrayInputStream(input),
            out,
            err);
    if (code != 0) {
      SharedSpark.awaitIdle();
    }
    return new Run(
        code, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  public static Run ok(Object... arguments) {
    return of(arguments).exits(0);
  }

  /** Returns the lines of a query's CSV, without the header. */
  public static List<String> sql(Object table, Object... query) {
    return ok(Stream.concat(Stream.of("sql", table, "--format", "csv"), Stream.of(query)).toArray())
        .out
        .lines()
        .skip(1)
        .toList();
  }

  public Run exits(int expected) {
    assertThat(code).as("%s%s", out, err).isEqualTo(expected);
    return this;
  }

  public void isRefused(String reason) {
    exits(2);
    assertThat(out).isEmpty();
    assertThat(err.lines().filter(line -> !line.matches("(Note:|Querying).*")))
        .singleElement()
        .asString()
        .startsWith("chisum: ")
        .contains(reason);
  }
}
