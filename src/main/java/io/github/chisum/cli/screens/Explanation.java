package io.github.chisum.cli.screens;

import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.terminal.Text;
import io.github.chisum.theory.Chi;
import io.github.chisum.theory.Cycles;
import io.github.chisum.theory.Equation;
import io.github.chisum.theory.Expansion;
import io.github.chisum.theory.Formula;
import io.github.chisum.theory.ReducedForms;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The worked example that {@code explain} prints. */
public record Explanation(PrintWriter out, Chi chi, int base) {
  private static final int MOST_STEPS = 10;
  private static final int MOST_CYCLES = 8;
  private static final int MOST_SUMS = 60;

  /** Prints it, and tells whether every formula gave the h of the reduced forms. */
  public boolean print() {
    long h = ReducedForms.classNumber(chi.discriminant());
    printField(h);
    GroupExplanation.print(out, -chi.n());
    printCharacter();
    if (chi.at(base) == 0) {
      heading("Long division in base " + base);
      out.println(
          "  B shares a factor with N, so the expansions of sections 2 and 3 do not apply.");
    } else {
      printDivision();
      printCycles();
    }
    return printFormulas(h);
  }

  private void heading(String text) {
    out.println("\n" + text);
  }

  private void printField(long h) {
    Discriminant d = chi.discriminant();
    long m = d.radicand();
    String primes =
        Arrays.stream(Primes.dividing(d.n()))
            .mapToObj(Long::toString)
            .collect(Collectors.joining(", "));
    out.println("The field Q(√" + m + ")");
    out.println("  D = " + d + " and N = " + d.n() + ". The primes that divide N: " + primes + ".");
    out.println(
        switch (chi.type()) {
          case ODD -> "  D is odd, so χ(x) is the Jacobi symbol (x/" + -m + ").";
          case D1 -> "  D = 4·(" + m + ") is of type D1, so χ(x) = χ₄(x)·(x/" + -m + ").";
          case D2 -> "  D = 8·(" + m / 2 + ") is of type D2, so χ(x) = χ₈(x)·(x/" + -m / 2 + ").";
          case D3 ->
              "  D = 8·(" + m / 2 + ") is of type D3, so χ(x) = χ₄(x)·χ₈(x)·(x/" + -m / 2 + ").";
        });
    out.println("  Counting reduced forms gives the class number h = " + h + ".");
  }

  private void printCharacter() {
    heading(
        "The character, at each x prime to N. A bar stands at each multiple of N/" + base + ".");
    CharacterRow.print(out, chi, base);
    heading("The sums E_k(" + base + ") of χ from one bar to the next");
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < Math.min(base, MOST_SUMS); k++) {
      line.append(
          String.format(Locale.ROOT, "  %-11s", "E_" + k + " = " + chi.intervalSum(k, base)));
      if (k % 6 == 5 || k == base - 1) {
        out.println(line.toString().stripTrailing());
        line.setLength(0);
      }
    }
    if (base > MOST_SUMS) {
      out.println(
          "  … and " + (base - MOST_SUMS) + " more, which classno --base " + base + " lists.");
    }
  }

  private void printDivision() {
    Expansion expansion = new Expansion(chi.n(), base);
    heading(
        "Long division of 1/"
            + chi.n()
            + " in base "
            + base
            + ". Each remainder starts the next line.");
    String x = "%" + Long.toString(chi.n() - 1).length() + "d";
    String digit = "%" + Integer.toString(base - 1).length() + "d";
    String step = "  %d × " + x + " = " + digit + " × %d + " + x;
    expansion
        .cycle(1)
        .limit(MOST_STEPS)
        .forEach(
            from ->
                out.println(
                    String.format(
                        Locale.ROOT,
                        step,
                        base,
                        from,
                        expansion.digit(from),
                        chi.n(),
                        expansion.remainder(from))));
    long order = expansion.order();
    out.println(
        (order > MOST_STEPS ? "  …\n" : "")
            + "  The remainder is 1 again after e = "
            + Text.count(order, "step")
            + ", so the digits repeat:");
    out.println("  1/" + chi.n() + " = " + period(expansion, 1, 16));
  }

  private void printCycles() {
    Expansion expansion = new Expansion(chi.n(), base);
    List<Cycles.Cycle> shown = new ArrayList<>();
    long[] count = {0};
    Cycles.forEach(
        chi,
        base,
        cycle -> {
          if (count[0]++ < MOST_CYCLES) {
            shown.add(cycle);
          }
        });
    boolean alternate = chi.at(base) == -1;
    heading(
        "The remainders fall into "
            + Text.count(count[0], "cycle")
            + ". As χ("
            + base
            + ") = "
            + chi.at(base)
            + (alternate
                ? ", χ alternates along a\ncycle, and each is normalised to start where χ = +1."
                : ", χ is constant on each."));
    for (Cycles.Cycle cycle : shown) {
      long x = cycle.first();
      out.println(
          "  ("
              + some(expansion.cycle(x), 8, ", ")
              + ")"
              + (alternate ? "" : "  χ = " + (chi.at(x) > 0 ? "+1" : "-1")));
      out.println(
          "      "
              + x
              + "/"
              + chi.n()
              + " = "
              + period(expansion, x, 10)
              + (alternate
                  ? ", alternating digit sum " + cycle.alternatingSum()
                  : ", digit sum " + cycle.digitSum()));
    }
    if (count[0] > MOST_CYCLES) {
      out.println("  … and " + Text.count(count[0] - MOST_CYCLES) + " more.");
    }
  }

  /** Digits above 9 are written in decimal, with spaces between them. */
  private String period(Expansion expansion, long x, int most) {
    return "0.("
        + some(expansion.period(x), base > 10 ? most : 2 * most, base > 10 ? " " : "")
        + ")";
  }

  private static String some(LongStream values, int most, String separator) {
    List<String> items =
        values
            .limit(most + 1L)
            .mapToObj(Long::toString)
            .collect(Collectors.toCollection(ArrayList::new));
    if (items.size() > most) {
      items.set(most, "…");
    }
    return String.join(separator, items);
  }

  private boolean printFormulas(long h) {
    heading("The formulas, each of which should give h = " + h);
    boolean allHold = true;
    Map<String, List<String>> unmet = new LinkedHashMap<>();
    for (Formula formula : Formula.values()) {
      String hypothesis = formula.unmetHypothesis(chi, base).orElse(null);
      if (hypothesis != null) {
        unmet.computeIfAbsent(hypothesis, absent -> new ArrayList<>()).add(formula.label());
        continue;
      }
      out.println("  " + formula.label() + ", " + formula.title());
      for (Equation equation : formula.equations(chi, base)) {
        out.println("      " + equation + (equation.holdsFor(h) ? "  ✓" : "  ✗ FALSE"));
        allHold &= equation.holdsFor(h);
      }
    }
    if (chi.n() <= 4) {
      out.println(
          "  None applies: the paper needs D < -4. This field has "
              + 2 * chi.discriminant().halfUnits()
              + " units, and (1.1) gives h/"
              + chi.discriminant().halfUnits()
              + ".");
    } else {
      heading("Formulas that do not apply here, by what they need");
      unmet.forEach(
          (hypothesis, labels) ->
              out.println("  " + hypothesis + ": " + String.join(", ", labels)));
    }
    return allHold;
  }
}
