package io.github.chisum.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the rules need to know of a statement that an engine has planned, with every alias traced to
 * what it stands for.
 */
public final class Outline {
  private final List<Term> expressions = new ArrayList<>();
  private final List<Term> filters = new ArrayList<>();
  private final List<List<Source>> scans = new ArrayList<>();

  public void addExpression(Term expression) {
    expressions.add(expression);
  }

  /** Adds a condition that rows must meet to stay in the result. */
  public void addFilter(Term condition) {
    filters.add(condition);
    expressions.add(condition);
  }

  /** Adds a scan of a view, and returns its number. */
  public int addScan(List<Source> sources) {
    scans.add(sources);
    return scans.size() - 1;
  }

  /** Refuses a statement that does not mean what it seems to. */
  public void requireNoTrap(Dialect dialect) {
    new Traps(dialect, expressions, filters).refuse();
  }

  /**
   * Refuses bounds beyond a view, also those that never reach its scan: above a window or a LIMIT,
   * or within an aggregate such as count_if.
   *
   * @param outer a condition that every scan has besides
   */
  public void requireCovered(Access access, Term outer) throws IOException {
    Term kept = Term.of("AND", outer, Term.join("AND", filters));
    List<Term> conditions =
        Stream.concat(
                Stream.of(Term.UNKNOWN),
                expressions.stream()
                    .flatMap(Term::parts)
                    .filter(term -> term.name().equals(Term.AGGREGATE))
                    .flatMap(Outline::conditionsIn))
            .distinct()
            .toList();
    for (int scan = 0; scan < scans.size(); scan++) {
      for (Term condition : conditions) {
        access.requireCovered(scans.get(scan), Term.of("AND", kept, condition).forScan(scan));
      }
    }
  }

  private static Stream<Term> conditionsIn(Term term) {
    return term.isCondition()
        ? Stream.of(term)
        : term.arguments().stream().flatMap(Outline::conditionsIn);
  }
}
