package io.github.chisum.benchmark;

import io.github.chisum.arithmetic.Range;

/** The peer. Times are GP's own count of CPU seconds. */
final class Pari {
  private Pari() {}

  /** Runs statements that count their rows in c, and returns the seconds for each row. */
  private static double perRow(String statements) throws Exception {
    String[] words =
        print("c = 0; t = getabstime(); " + statements + "; Str(getabstime() - t, \" \", c)")
            .split(" ");
    return Double.parseDouble(words[0]) / 1000 / Double.parseDouble(words[1]);
  }

  /** Returns the value of some statements. */
  static String print(String statements) throws Exception {
    return Timed.run(
            "value() = " + statements + ";\nprint(value())\n",
            "gp",
            "-q",
            "-f",
            "-D",
            "parisizemax=8G",
            "-D",
            "debugmem=0")
        .out();
  }

  /** Times the class groups of the discriminants that some statements put into v. */
  static double groups(String list) throws Exception {
    return perRow(list + "; t = getabstime(); c = #v; apply(d -> quadclassunit(d).no, v)");
  }

  static double shortSum() throws Exception {
    return perRow(
        "for(N = 10^6, 10^6 + 300, if(isfundamental(-N), c++; sum(x = 1, N\\6, kronecker(-N,"
            + " x))))");
  }

  /** Times the loop of a function on 64 windows, spread evenly over the range. */
  static double loop(String function, Range range) throws Exception {
    return perRow(
        "for(j = 0, 63, a = %d + (2*j + 1) * %d \\ 128; for(N = a, a + 1500, if(isfundamental(-N), c++; %s(-N))))"
            .formatted(range.from(), range.width(), function));
  }

  static double wholeLoop(long to) throws Exception {
    return perRow("c = 1; for(N = 3, " + to + ", if(isfundamental(-N), qfbclassno(-N)))");
  }

  static double analytic(long d) throws Exception {
    return perRow("c = 1; qfbclassno(" + d + ", 1)");
  }

  /**
   * Times h(D) and h(5D), which give the sums in base 10, by the quicker of GP's two functions at
   * that height.
   */
  static double twoClassNumbers(long from, long width) throws Exception {
    return perRow(
        "for(N = %d, %d, if(isfundamental(-N), c++; %s(-N); %3$s(-5 * N)))"
            .formatted(from, from + width, from < 4_000_000_000L ? "qfbclassno" : "quadclassunit"));
  }

  /** Times a function on every field of a window. */
  static double window(String function, long from, long width) throws Exception {
    return perRow(
        "for(N = %d, %d, if(isfundamental(-N), c++; %s(-N)))"
            .formatted(from, from + width, function));
  }

  /** Returns the seconds for each x of a loop that tracks the extremes of S(x) and their places. */
  static double extremesPerTerm(long from) throws Exception {
    return perRow(
        "my(s, hi, lo, a, b, f); for(N = %d, %d, if(isfundamental(-N), c += N\\2; s = hi = lo = a = b = f = 0; for(x = 1, N\\2, s += kronecker(-N, x); if(s > hi, hi = s; a = x, s < lo, lo = s; b = x; if(!f, f = x)))))"
            .formatted(from, from + 80));
  }
}
