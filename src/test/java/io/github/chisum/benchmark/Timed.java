package io.github.chisum.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A whole process: its output, and the seconds that it took on the clock and on all cores. */
record Timed(String out, double wall, double cpu) {
  static Timed run(String input, String... command) throws IOException, InterruptedException {
    List<String> line =
        new ArrayList<>(
            List.of("bash", "-c", "LC_NUMERIC=C; TIMEFORMAT='%R %U %S'; time \"$@\"", "timed"));
    line.addAll(List.of(command));
    Process process = new ProcessBuilder(line).redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(StandardCharsets.UTF_8));
    }
    String all =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + all);
    }
    int last = all.lastIndexOf('\n');
    double[] times =
        Stream.of(all.substring(last + 1).split(" ")).mapToDouble(Double::parseDouble).toArray();
    return new Timed(all.substring(0, last), times[0], times[1] + times[2]);
  }
}
