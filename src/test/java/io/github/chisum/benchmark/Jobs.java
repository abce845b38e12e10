package io.github.chisum.benchmark;

import io.github.chisum.arithmetic.Discriminant;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole processes of this build, on a table in a scratch folder. */
record Jobs(File scratch) {

  /** Runs words that are separated by |, or else by spaces. A tabulate starts from nothing. */
  Timed run(String command) throws Exception {
    File table = new File(scratch, "table");
    if (command.contains("tabulate")) {
      FileUtils.deleteDirectory(table);
      command += (command.contains("|") ? "|--out|" : " --out ") + "TABLE";
    }
    return Timed.run(
        "",
        Stream.concat(
                Stream.of("env"), Stream.of(command.split(command.contains("|") ? "\\|" : " ")))
            .map(word -> word.replace("TABLE", table.getPath()))
            .toArray(String[]::new));
  }

  /** Writes the given number of discriminants from −from on, and returns the file. */
  Path list(long from, int count) throws IOException {
    return Files.write(
        scratch.toPath().resolve("list.txt"),
        LongStream.iterate(-from, d -> d - 1)
            .filter(Discriminant::isFundamental)
            .limit(count)
            .mapToObj(Long::toString)
            .toList());
  }

  /** Times a peer right before and after chisum, and prints how many times as long it takes. */
  static void besidePeer(String what, Callable<Double> chisum, Callable<Double> peer)
      throws Exception {
    double before = peer.call();
    double ours = chisum.call();
    double theirs = (before + peer.call()) / 2;
    System.out.printf(
        Locale.ROOT,
        "%-50s chisum %9.3g s  peer %9.3g s  %6.1f times%n",
        what,
        ours,
        theirs,
        theirs / ours);
  }

  /** Runs two commands turn about, and prints the second's share of the first's time. */
  void turnAbout(
      String what, int rounds, ToDoubleFunction<Timed> measure, String first, String second)
      throws Exception {
    double[] seconds = new double[2];
    for (int turn = 0; turn < 2 * rounds; turn++) {
      // The order alternates, so that a machine that slows down favours neither.
      int which = (turn + turn / 2) % 2;
      seconds[which] += measure.applyAsDouble(run(which == 0 ? first : second)) / rounds;
    }
    printShare(what, seconds[0], seconds[1]);
  }

  static void printShare(String what, double first, double second) {
    System.out.printf(
        Locale.ROOT,
        "%-50s %6.1f s beside %6.1f s  %.2f of it%n",
        what,
        second,
        first,
        second / first);
  }
}
