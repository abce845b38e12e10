package io.github.chisum.benchmark;

import io.github.chisum.engine.Fundamentals;
import java.io.File;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** This build beside the released one, turn about, in whole processes. */
record Released(String launcher, File scratch) {
  private static final String OURS = "jobs/chisum";

  void compare(String part) throws Exception {
    switch (part) {
      case "first" -> {
        String job = "tabulate 1e6 --out TABLE";
        String query = "sql TABLE SELECT(count(*))FROM(fields)WHERE(h=1)";
        compare("tabulate 1e6, clock, first run", 3, Timed::wall, "CHISUM_WARM=no", job);
        compare("a small query, clock, first run", 3, Timed::wall, "CHISUM_WARM=no", query);
        compare("tabulate 1e6, clock, later", 3, Timed::wall, "CHISUM_WARM=", job);
        compare("a small query, clock, later", 3, Timed::wall, "CHISUM_WARM=", query);
      }
      case "table" -> {
        double before = Pari.loop("qfbclassno", Benchmarks.LARGE);
        double ours =
            compare(
                "tabulate 2^28-1, CPU",
                3,
                Timed::cpu,
                "CHISUM_WARM=",
                "tabulate 2^28-1 --out TABLE");
        double theirs =
            (before + Pari.loop("qfbclassno", Benchmarks.LARGE))
                / 2
                * Fundamentals.count(Benchmarks.LARGE);
        System.out.printf(
            Locale.ROOT, "GP takes %.0f s, or %.0f times as long%n", theirs, theirs / ours);
      }
      default ->
          compare(
              "one block at 2^35, CPU",
              1,
              Timed::cpu,
              "CHISUM_WARM=",
              "tabulate 2^35 2^35+2^26-1 --out TABLE");
    }
  }

  private double compare(
      String what, int rounds, ToDoubleFunction<Timed> measure, String setting, String arguments)
      throws Exception {
    double[] seconds = new double[2];
    for (int turn = 0; turn < 2 * rounds; turn++) {
      if (arguments.startsWith("tabulate")) {
        FileUtils.deleteDirectory(scratch);
      }
      Stream<String> words =
          Stream.of(arguments.split(" ")).map(word -> word.replace("TABLE", scratch.getPath()));
      String[] command =
          Stream.concat(Stream.of("env", setting, turn % 2 == 0 ? launcher : OURS), words)
              .toArray(String[]::new);
      seconds[turn % 2] += measure.applyAsDouble(Timed.run("", command)) / rounds;
    }
    System.out.printf(
        Locale.ROOT,
        "%-44s this %6.1f s  released %6.1f s  %.2f of it%n",
        what,
        seconds[1],
        seconds[0],
        seconds[1] / seconds[0]);
    return seconds[1];
  }
}
