package io.github.chisum.spark.theorems;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Range;
import io.github.chisum.spark.cluster.Cluster;
import io.github.chisum.spark.cluster.Tasks;
import io.github.chisum.theory.Chi;
import io.github.chisum.theory.ReducedForms;
import io.github.chisum.theory.Statement;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The job that puts statements to the test over a range of fields and a list of bases. */
public final class Theorems {
  /** The greatest N: a case takes N steps. */
  public static final long LIMIT = 10_000_000;

  /** Makes the statements, on each executor. */
  public interface Catalogue extends Supplier<List<Statement>>, Serializable {}

  /** The case with the least N in which a statement fails. */
  public record Counterexample(long d, String finding) implements Serializable {}

  /** How one statement fared in one base; the base is null if the statement has none in it. */
  public record Outcome(
      String statement,
      String title,
      @Nullable Integer base,
      long cases,
      long failures,
      @Nullable Counterexample least)
      implements Serializable {

    /** Adds the cases of another outcome. Of counterexamples with one N, this one's is kept. */
    public Outcome plus(Outcome other) {
      boolean mine = other.least == null || (least != null && least.d >= other.least.d);
      return new Outcome(
          statement,
          title,
          mine ? base : other.base,
          cases + other.cases,
          failures + other.failures,
          mine ? least : other.least);
    }

    /** Returns "passed", "failed", or "untried" if no case met the hypotheses. */
    public String status() {
      return failures > 0 ? "failed" : cases > 0 ? "passed" : "untried";
    }
  }

  private Theorems() {}

  /** Refuses a range beyond the limit. */
  public static void requireWithinLimit(Range range) {
    if (range.to() > LIMIT) {
      throw new BadInputException(
          "theorems works term by term and stops at N = 10^7; give a lower bound than "
              + range.to()
              + ".");
    }
  }

  /** Returns an outcome for each statement and base, in the catalogue's order. */
  public static List<Outcome> run(
      Cluster cluster, Range range, List<Integer> bases, Catalogue catalogue, Progress progress) {
    requireWithinLimit(range);
    // About two seconds a task.
    long width = Math.max(16, 200_000_000 / (range.to() + 1000) / bases.size());
    width = Math.max(width, range.width() / 100_000);
    List<Range> pieces = new ArrayList<>();
    for (long from = range.from(); from <= range.to(); from += width) {
      pieces.add(new Range(from, Math.min(range.to(), from + width - 1)));
    }
    return Tasks.run(
        cluster,
        pieces,
        piece -> (double) piece.width() * (double) (piece.to() + 1) * bases.size() / 1e8,
        progress,
        "Checking",
        all -> all.map(piece -> check(piece, bases, catalogue.get())).treeReduce(Theorems::merge));
  }

  private static List<Outcome> check(Range range, List<Integer> bases, List<Statement> statements) {
    List<Statement> tested = new ArrayList<>();
    List<Outcome> outcomes = new ArrayList<>();
    for (Statement statement : statements) {
      for (int i = 0; i < (statement.concernsBase() ? bases.size() : 1); i++) {
        Integer base = statement.concernsBase() ? bases.get(i) : null;
        tested.add(statement);
        outcomes.add(new Outcome(statement.name(), statement.title(), base, 0, 0, null));
      }
    }
    for (long n = range.from(); n <= range.to(); n++) {
      if (Discriminant.isFundamental(-n)) {
        Chi chi = Chi.of(-n);
        long h = ReducedForms.classNumber(chi.discriminant());
        for (int i = 0; i < outcomes.size(); i++) {
          outcomes.set(i, withCase(outcomes.get(i), tested.get(i), chi, h));
        }
      }
    }
    return outcomes;
  }

  private static Outcome withCase(Outcome before, Statement statement, Chi chi, long h) {
    int base = before.base == null ? 2 : before.base;
    if (!statement.appliesTo(chi, base)) {
      return before;
    }
    Optional<Counterexample> failure =
        statement.failure(chi, h, base).map(finding -> new Counterexample(-chi.n(), finding));
    return before.plus(
        new Outcome(
            before.statement,
            before.title,
            before.base,
            1,
            failure.isPresent() ? 1 : 0,
            failure.orElse(null)));
  }

  private static List<Outcome> merge(List<Outcome> first, List<Outcome> second) {
    return IntStream.range(0, first.size())
        .mapToObj(i -> first.get(i).plus(second.get(i)))
        .toList();
  }
}
