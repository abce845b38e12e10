package io.github.chisum.benchmark;

import static io.github.chisum.benchmark.Jobs.besidePeer;

import io.github.chisum.arithmetic.Range;
import io.github.chisum.engine.rows.Fundamentals;
import io.github.chisum.engine.rows.Method;
import io.github.chisum.spark.SmallBlocks;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What {@code jobs/benchmark} runs. */
public final class Benchmarks {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final List<String> NARROW =
      List.of("-XX:MaxVectorSize=16", "-Dchisum.kernel=scalar");
  private static final Range LARGE = new Range(3, (1 << 28) - 1);
  private static final long TRILLION = 1_000_000_000_000L;
  private static final String SMALL_QUERY =
      "jobs/chisum|sql|TABLE|SELECT count(*) FROM fields WHERE h = 1";

  private final Jobs jobs;

  private Benchmarks(String scratch) {
    jobs = new Jobs(new File(scratch));
  }

  /** Takes a scratch folder, and then the names of parts. */
  public static void main(String[] args) throws Exception {
    Benchmarks benchmarks = new Benchmarks(args[0]);
    for (String part : Arrays.copyOfRange(args, 1, args.length)) {
      benchmarks.run(part);
    }
  }

  private void run(String part) throws Exception {
    switch (part) {
      case "jobs" -> {
        besidePeer(
            "tabulate 1e6, clock",
            () -> jobs.run("jobs/chisum tabulate 1e6").wall(),
            () -> Pari.wholeLoop(1_000_000));
        large("", "qfbclassno");
      }
      case "groups" -> large(" --groups", "quadclassunit");
      case "shanks" -> shanks();
      case "large" -> largeFields();
      case "sums" -> {
        fromCompanions(new Range(100_000_000, 130_000_000));
        fromCompanions(new Range(TRILLION, TRILLION + 10_000_000));
      }
      case "other-bases" -> sums("", "1e8 1.1e8", new Range(100_000_000, 110_000_000));
      case "extremes" -> extremes();
      case "kernels" -> kernels();
      case "narrow" -> {
        for (String flag : NARROW) {
          window("CHISUM_JAVA_OPTS=" + flag + " ", TRILLION, 4_000_000);
          sums(
              "CHISUM_JAVA_OPTS=" + flag + " ",
              "1.05e8 1.06e8",
              new Range(105_000_000, 106_000_000));
          family("CHISUM_JAVA_OPTS=" + flag + " ", "1e8", "--no-twelfths");
        }
      }
      case "series" ->
          besidePeer(
              "one h near 10^12", () -> jmh("series", VECTOR), () -> Pari.analytic(Engines.SERIES));
      case "scan" -> {
        jobs.run("jobs/chisum tabulate 2^28-1");
        jobs.turnAbout(
            "a selective scan beside its count, clock",
            4,
            Timed::wall,
            SMALL_QUERY.replace("h = 1", "h % 10000 = 1"),
            SMALL_QUERY.replace("count(*)", "d").replace("h = 1", "h % 10000 = 1"));
      }
      case "families" -> {
        family("", "1e9", "--no-twelfths");
        family("", "1e12 1e12+2e7 --groups", "--no-twelfths");
        family("", "1e12 1e12+4e7 --groups", "--primes");
        family("", "1e8 1.3e8 --base 10", "--primes");
      }
      case "lookups" -> lookups();
      case "gains" -> gains();
      case "law" -> FormCosts.print();
      case "cores" -> cores();
      default -> throw new IllegalArgumentException("There is no part " + part + ".");
    }
  }

  /** Times a job with a flag that asks for less, beside the same job without it. */
  private void family(String setting, String arguments, String flag) throws Exception {
    String job = setting + "jobs/chisum tabulate " + arguments;
    jobs.turnAbout(job + " " + flag + ", CPU", 1, Timed::cpu, job, job + " " + flag);
  }

  private void large(String flag, String function) throws Exception {
    besidePeer(
        "tabulate 2^28-1" + flag + ", CPU",
        () -> jobs.run("jobs/chisum tabulate 2^28-1" + flag).cpu(),
        () -> Pari.loop(function, LARGE) * Fundamentals.count(LARGE));
  }

  /** Times base 10 beside the default job, and beside a script that takes the two class numbers. */
  private void fromCompanions(Range range) throws Exception {
    String job = "jobs/chisum tabulate " + range.from() + " " + range.to();
    String sums = job + " --no-twelfths --base 10";
    jobs.turnAbout(sums + ", CPU", 1, Timed::cpu, job, sums);
    besidePeer(
        sums,
        () -> jobs.run(sums).cpu(),
        () ->
            Fundamentals.count(range)
                * Pari.twoClassNumbers(range.from(), range.from() < TRILLION ? 20_000 : 2000));
  }

  private void shanks() throws Exception {
    for (long[] list : new long[][] {{TRILLION, 60_000}, {10_000 * TRILLION, 15_000}}) {
      Path file = jobs.list(list[0], (int) list[1]);
      besidePeer(
          "classno --groups, " + list[1] + " from " + list[0],
          () -> jobs.run("jobs/chisum classno --groups --input " + file).cpu(),
          () -> list[1] * Pari.window("quadclassunit", list[0], list[1] / 10));
    }
    window("", TRILLION, 20_000_000);
    window("", Method.LIMIT - 1_000_000, 1_000_000);
  }

  /** Both take the same seeded fields, and the same script makes the list. */
  private void largeFields() throws Exception {
    for (int[] list : new int[][] {{20, 2000}, {24, 400}, {30, 40}, {36, 1}}) {
      String fields =
          "setrand(1); v = vector(%d, i, until(isfundamental(d), d = -10^%d + random(10^%2$d / 2)); d)"
              .formatted(list[1], list[0]);
      Path file =
          Files.writeString(
              jobs.scratch().toPath().resolve("list.txt"), Pari.print(fields + "; v"));
      besidePeer(
          "classno --groups, " + list[1] + " near 10^" + list[0],
          () -> jobs.run("jobs/chisum classno --groups --input " + file).cpu(),
          () -> list[1] * Pari.groups(fields));
    }
  }

  private void window(String setting, long from, long width) throws Exception {
    String job = setting + "jobs/chisum tabulate " + from + " " + (from + width) + " --groups";
    besidePeer(
        job,
        () -> jobs.run(job).cpu(),
        () ->
            Fundamentals.count(new Range(from, from + width))
                * Pari.window("quadclassunit", from, 6000));
  }

  /**
   * The peer is classno, which takes one field at a time, on fields from the middle of the range.
   */
  private void sums(String setting, String bounds, Range range) throws Exception {
    int count = 10_000;
    Path file = jobs.list((range.from() + range.to()) / 2, count);
    String job = setting + "jobs/chisum tabulate " + bounds + " --base 7";
    besidePeer(
        job + ", a row",
        () -> jobs.run(job).cpu() / Fundamentals.count(range),
        () -> jobs.run("jobs/chisum classno --base 7 --input " + file).cpu() / count);
  }

  /** A field has N/2 terms, and half of all the terms up to a bound belong to N above 0.7 of it. */
  private void extremes() throws Exception {
    long to = 1 << 22;
    double terms = Fundamentals.count(new Range(3, to)) * (to / 4.0);
    besidePeer(
        "tabulate 2^22 --extremes, CPU",
        () -> jobs.run("jobs/chisum tabulate 2^22 --extremes").cpu(),
        () -> terms * Pari.extremesPerTerm(to * 7 / 10));
    // The loop in GP takes N/2 steps a field, at a rate that is measured near 3·10^6.
    for (Range range :
        List.of(
            new Range(100_000_000, 100_050_000),
            new Range(4_000_000_000L, 4_000_005_000L),
            new Range(TRILLION, TRILLION + 100))) {
      String command = "tabulate " + range.from() + " " + range.to() + " --extremes";
      besidePeer(
          command + ", CPU",
          () -> jobs.run("jobs/chisum " + command).cpu(),
          () ->
              Fundamentals.count(range) * (range.from() / 2.0) * Pari.extremesPerTerm(to * 7 / 10));
    }
  }

  /** Times commands on a table of 6,000 small blocks, beside the same on one of 4 such blocks. */
  private void lookups() throws Exception {
    Path few = jobs.scratch().toPath().resolve("few");
    Path many = jobs.scratch().toPath().resolve("many");
    SmallBlocks.write(few, 4, 100);
    SmallBlocks.write(many, 6000, 100);
    for (String view : List.of("fields", "twelfths", "orders", "groups", "sums", "extremes")) {
      String query = "|SELECT * FROM " + view + " WHERE d = -163";
      jobs.turnAbout(
          "a lookup in " + view + ", CPU",
          2,
          Timed::cpu,
          "jobs/chisum|sql|" + few + query,
          "jobs/chisum|sql|" + many + query);
    }
    jobs.turnAbout(
        "status, CPU", 2, Timed::cpu, "jobs/chisum status " + few, "jobs/chisum status " + many);
    double before = Timed.run("", "jobs/chisum", "tabulate", "1400", "--out", few.toString()).cpu();
    double after =
        Timed.run("", "jobs/chisum", "tabulate", "601000", "--out", many.toString()).cpu();
    Jobs.printShare("an extension by 1,000 N, CPU", before, after);
  }

  /** What the saved classes and the directives for the compiler gain. */
  private void gains() throws Exception {
    Path none =
        Files.writeString(
            jobs.scratch().toPath().resolve("none.json"),
            "[{match: \"*.*\", c2: {Exclude: false}}]");
    for (String range : List.of("1e6", "5e7", "1e12 1e12+1e6")) {
      String job = "jobs/chisum tabulate " + range;
      jobs.turnAbout(
          job + " with compiler.json, CPU",
          4,
          Timed::cpu,
          "CHISUM_JAVA_OPTS=-XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile="
              + none
              + "|"
              + job.replace(' ', '|'),
          job);
    }
    jobs.run("jobs/chisum tabulate 1e6");
    jobs.turnAbout(
        "a small query with saved classes, clock",
        4,
        Timed::wall,
        "CHISUM_WARM=no|" + SMALL_QUERY,
        SMALL_QUERY);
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
        Stream.concat(Stream.of("-Dchisum.kernel=vector"), NARROW.stream()).toList()) {
      besidePeer(
          "direct, a row, " + flag,
          () -> jmh("direct", VECTOR, flag) / Fundamentals.count(Engines.DIRECT),
          Pari::shortSum);
      besidePeer(
          "sieve, a row, " + flag,
          () -> jmh("sieve", VECTOR, flag) / Fundamentals.count(Engines.SIEVE),
          () -> Pari.loop("qfbclassno", Engines.SIEVE));
    }
  }

  private void cores() throws Exception {
    for (String master : List.of("local[%d]", "local-cluster[%d,1,1024]")) {
      String job =
          " jobs/chisum tabulate 2^28-1 --conf spark.driver.host=127.0.0.1 --conf"
              + " spark.ui.enabled=false --master "
              + master;
      jobs.turnAbout(
          "two cores beside one, " + master.replace("%d", "n"),
          1,
          Timed::wall,
          "taskset -c 0" + job.formatted(1),
          "taskset -c 0,1" + job.formatted(2));
    }
  }
}
