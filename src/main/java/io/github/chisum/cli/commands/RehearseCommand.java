package io.github.chisum.cli.commands;

import io.github.chisum.terminal.Terminal;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** For jobs/warm-start: loads in one JVM the classes that the usual commands need. */
@Command(name = "rehearse", hidden = true)
public final class RehearseCommand extends Action {
  @Parameters(index = "0", paramLabel = "DIR")
  String folder;

  @Override
  protected int run(Terminal terminal) {
    String query =
        "SELECT h, count(*), sum(e0) FROM fields WHERE n < 1e3 GROUP BY h ORDER BY h LIMIT 5;"
            + " SELECT d FROM fields JOIN class_numbers USING (h) WHERE class_number(d) = 1";
    return Stream.of(
            List.of("tabulate", "1000", "--out", folder),
            List.of("sql", folder, query),
            List.of("verify", folder))
        .mapToInt(words -> spec.root().commandLine().execute(words.toArray(String[]::new)))
        .max()
        .orElseThrow();
  }
}
