package io.github.chisum.benchmark;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.Fundamentals;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What {@code jobs/benchmark} runs. Each part times PARI/GP right before and after chisum. */
public final class Benchmarks {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  static final Range LARGE = new Range(3, (1 << 28) - 1);
  private final File table;

  private Benchmarks(String scratch) {
    table = new File(scratch, "table");
  }

  /** Takes a scratch folder, and then the names of parts. */
  public static void main(String[] args) throws Exception {
    Benchmarks benchmarks = new Benchmarks(args[0]);
    for (String part : Arrays.copyOfRange(args, 1, args.length)) {
      switch (part) {
        case "kernels" -> kernels();
        case "series" ->
            compare(
                "one h near 10^12",
                () -> jmh("series", VECTOR),
                () -> Pari.analytic(Engines.SERIES));
        case "jobs" -> benchmarks.jobs();
        case "groups" ->
            compare(
                "tabulate 2^28-1 --groups, CPU",
                () -> benchmarks.tabulate("jobs/chisum tabulate 2^28-1 --groups").cpu(),
                () -> Pari.loop("quadclassunit", LARGE) * Fundamentals.count(LARGE));
        case "law" -> FormCosts.print();
        case "first", "table", "height" ->
            new Released(
                    System.getenv("CHISUM_RELEASED") + "/a7e21cb/jobs/chisum", benchmarks.table)
                .compare(part);
        case "cores" -> benchmarks.cores();
        default -> throw new IllegalArgumentException("There is no part " + part + ".");
      }
    }
  }

  private static void compare(String what, Callable<Double> chisum, Callable<Double> pari)
      throws Exception {
    double before = pari.call();
    double ours = chisum.call();
    double theirs = (before + pari.call()) / 2;
    System.out.printf(
        Locale.ROOT,
        "%-44s chisum %9.3g s  GP %9.3g s  %6.1f times%n",
        what,
        ours,
        theirs,
        theirs / ours);
  }

  private static double jmh(String method, String... flags) throws Exception {
    return new Runner(
            new OptionsBuilder()
                .include("Engines." + method)
                .jvmArgs(flags)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  private static void kernels() throws Exception {
    for (String flag :
        List.of(
            "-Dchisum.kernel=vector",
            "-XX:UseAVX=2",
            "-XX:MaxVectorSize=16",
            "-Dchisum.kernel=scalar")) {
      String[] flags = {VECTOR, "-XX:+IgnoreUnrecognizedVMOptions", flag};
      compare(
          "direct, a row, " + flag,
          () -> jmh("direct", flags) / Fundamentals.count(Engines.DIRECT),
          Pari::shortSum);
      compare(
          "sieve, a row, " + flag,
          () -> jmh("sieve", flags) / Fundamentals.count(Engines.SIEVE),
          () -> Pari.loop("qfbclassno", Engines.SIEVE));
    }
  }

  private Timed tabulate(String command) throws Exception {
    FileUtils.deleteDirectory(table);
    return Timed.run(
        "",
        Stream.concat(Stream.of(command.split(" ")), Stream.of("--out", table.getPath()))
            .toArray(String[]::new));
  }

  private void jobs() throws Exception {
    compare(
        "tabulate 1e6, on the clock",
        () -> tabulate("jobs/chisum tabulate 1e6").wall(),
        () -> Pari.wholeLoop(1_000_000));
    compare(
        "tabulate 2^28-1, CPU",
        () -> tabulate("jobs/chisum tabulate 2^28-1").cpu(),
        () -> Pari.loop("qfbclassno", LARGE) * Fundamentals.count(LARGE));
  }

  private void cores() throws Exception {
    for (String master : List.of("local[%d]", "local-cluster[%d,1,1024]")) {
      String job =
          " jobs/chisum tabulate 2^28-1 --conf spark.driver.host=127.0.0.1 --conf"
              + " spark.ui.enabled=false --master "
              + master;
      double one = tabulate("taskset -c 0" + job.formatted(1)).wall();
      double two = tabulate("taskset -c 0,1" + job.formatted(2)).wall();
      System.out.printf(
          Locale.ROOT,
          "%-44s one core %.0f s  two %.0f s  %.2f times%n",
          master.replace("%d", "n"),
          one,
          two,
          one / two);
    }
  }
}
