package io.github.chisum.spark.sql;

import io.github.chisum.Internal;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.arithmetic.Ranges;
import io.github.chisum.query.Narrowing;
import io.github.chisum.spark.source.Term;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.catalyst.plans.logical.View;

/** Where a query means something else to Spark than it would to a number theorist. */
@Internal
public final class Traps {
  private static final String COMPARISON = "=|<=>|<|<=|>|>=|IN";

  private final Map<String, List<Range>> coverage;
  private final Set<String> lines = new LinkedHashSet<>();

  private Traps(Map<String, List<Range>> coverage) {
    this.coverage = coverage;
  }

  /** Returns a line for each trap in a query, given the N that each view covers. */
  public static Set<String> in(Dataset<?> query, Map<String, List<Range>> coverage) {
    PlanTerms plan = new PlanTerms(query.queryExecution().analyzed());
    Traps traps = new Traps(coverage);
    traps.search(plan.terms(null));
    for (View view : plan.views()) {
      plan.terms(view).forEach(term -> traps.checkReach(term, PlanTerms.name(view)));
    }
    return traps.lines;
  }

  private void search(List<Term> terms) {
    List<Term> all = terms.stream().flatMap(Term::parts).toList();
    for (Term term : all) {
      if (term.name().equals("^")) {
        checkPower(term);
      } else if (term.name().matches(COMPARISON)) {
        checkResidue(term, all);
        checkGroup(term);
      }
    }
  }

  /** A group has one spelling, so a constant in any other equals none. */
  private void checkGroup(Term comparison) {
    if (comparison.name().matches("=|<=>|IN")
        && comparison.arguments().stream().anyMatch(side -> side.name().equals(PlanTerms.GROUP))) {
      for (Term side : comparison.arguments()) {
        List<Double> factors =
            side.arguments().stream()
                .map(Term::value)
                .filter(Objects::nonNull)
                .map(Number::doubleValue)
                .toList();
        if (side.name().equals(PlanTerms.ARRAY)
            && factors.size() == side.arguments().size()
            && !IntStream.range(0, factors.size())
                .allMatch(
                    i ->
                        factors.get(i) > 1
                            && (i == 0 || factors.get(i - 1) % factors.get(i) == 0))) {
          String array =
              factors.stream()
                  .map(factor -> Long.toString(factor.longValue()))
                  .collect(Collectors.joining(", ", "array(", ")"));
          lines.add(
              "Warning: no group equals "
                  + array
                  + ", since invariants come largest first, each a multiple of the next, and none"
                  + " is 1. Write abelian_group("
                  + array
                  + ").");
        }
      }
    }
  }

  /** Two columns, or a flip of the last bit, may well be meant as XOR. */
  private void checkPower(Term term) {
    Number base = term.at(0).value();
    Number exponent = term.at(1).value();
    if (base != null || (exponent != null && exponent.doubleValue() > 1)) {
      lines.add(
          "Warning: ^ is XOR in Spark SQL, so 10^6 is 12. For a power write pow(10, 6), or 1e6.");
    }
  }

  /**
   * A remainder takes the sign of its dividend, which does no harm when it is compared with 0 or a
   * negative value.
   */
  private void checkResidue(Term comparison, List<Term> all) {
    List<Term> sides = comparison.arguments().stream().map(Traps::uncast).toList();
    for (Term side : sides) {
      List<Double> values =
          sides.stream()
              .filter(other -> !other.equals(side))
              .map(Term::value)
              .filter(Objects::nonNull)
              .map(Number::doubleValue)
              .toList();
      if (side.name().equals("%")
          && sign(side.at(0), all) < 1
          && values.stream().allMatch(value -> value >= 0)
          && values.stream().anyMatch(value -> value > 0)) {
        lines.add(
            "Warning: % and mod keep the sign of a negative number such as d, so -7 % 8 is -7. For"
                + " the residue write pmod(d, 8).");
      }
    }
  }

  private static Term uncast(Term term) {
    return term.value() == null && term.name().matches("EXACT|DOUBLE|INT")
        ? uncast(term.at(0))
        : term;
  }

  /** Returns −1 for negative, 0 for either sign, and 1 for positive or not known. */
  private static int sign(Term given, List<Term> all) {
    Term term = uncast(given);
    if (term.value() != null) {
      return term.value().doubleValue() < 0 ? -1 : 1;
    } else if (term.name().matches("@(e\\d?|chi\\d)")) {
      boolean bounded =
          all.stream()
              .anyMatch(
                  other ->
                      other.name().matches("[<>]=?")
                          && other.arguments().stream().map(Traps::uncast).anyMatch(term::equals));
      return bounded ? 1 : 0;
    } else if (term.name().equals("-") && term.arguments().size() == 1) {
      return -sign(term.at(0), all);
    }
    return switch (term.name()) {
      case "@d", "@field_d" -> -1;
      case "%" -> sign(term.at(0), all);
      case "*", "/", "DIV" ->
          term.at(0).equals(term.at(1)) ? 1 : sign(term.at(0), all) * sign(term.at(1), all);
      case "-" -> sign(term.at(1), all) == 1 ? Math.min(sign(term.at(0), all), 1) : 1;
      default -> 1;
    };
  }

  /** A condition that is open above is taken to mean "as far as the table goes". */
  private void checkReach(Term term, String view) {
    if (!term.name().matches("AND|OR|NOT|" + COMPARISON)) {
      term.arguments().forEach(part -> checkReach(part, view));
      return;
    }
    List<Range> covered = coverage.getOrDefault(view, List.of());
    boolean whole = covered.equals(coverage.get("fields"));
    for (Range range : Narrowing.of(term).mayHold()) {
      boolean beyond =
          range.to() == Narrowing.EVERYTHING.to()
              ? covered.stream().noneMatch(range::overlaps)
              : range.minus(covered).stream()
                  .anyMatch(gap -> hasDiscriminant(gap, view.equals("orders")));
      if (beyond && covered.isEmpty() && coverage.containsKey(view)) {
        lines.add(
            "Note: the query asks for N that "
                + view
                + " lacks in some of its layers, which have no N in common. status gives the range"
                + " of each.");
      } else if (beyond && !covered.isEmpty()) {
        Range span = Ranges.span(covered);
        lines.add(
            "Note: the query asks for N that "
                + (whole ? "the table" : view)
                + " lacks; it covers "
                + span
                + (covered.size() > 1 ? ", with gaps" : "")
                + (whole
                    ? ". tabulate extends it, and class_number(d) needs no table."
                    : ". tabulate extends it, with the option that made it."));
      }
    }
  }

  private static boolean hasDiscriminant(Range range, boolean orders) {
    return LongStream.rangeClosed(range.from(), range.to())
        .anyMatch(n -> orders ? Order.hasResidue(n) : Discriminant.isFundamental(-n));
  }
}
