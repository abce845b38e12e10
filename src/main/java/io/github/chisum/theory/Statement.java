package io.github.chisum.theory;

import java.util.List;
import java.util.Optional;

/** A claim about a field, or about a field and a base, that can be put to the test. */
public final class Statement {
  /** The test of a claim. */
  public interface Check {
    /**
     * Returns what goes wrong in this case, or nothing if the claim holds.
     *
     * @param h the class number, counted from reduced forms
     */
    Optional<String> failure(Chi chi, long h, int base);
  }

  private final String name;
  private final String title;
  private final List<Hypothesis> hypotheses;
  private final Check check;

  Statement(String name, String title, List<Hypothesis> hypotheses, Check check) {
    this.name = name;
    this.title = title;
    this.hypotheses = hypotheses;
    this.check = check;
  }

  /** Makes a claim about every D &lt; −4 and every base prime to it. */
  public static Statement of(String name, String title, Check check) {
    return new Statement(
        name, title, List.of(Hypothesis.TWO_UNITS, Hypothesis.COPRIME_BASE), check);
  }

  /** Returns every statement of the paper in its order, and then the identities beyond it. */
  public static List<Statement> all() {
    return Statements.all();
  }

  /** Returns the paper's number for the claim, or a name where it has none. */
  public String name() {
    return name;
  }

  /** Returns a few words on what is claimed. */
  public String title() {
    return title;
  }

  /** Tells whether the claim has a base in it. If not, any base will do for the methods below. */
  public boolean concernsBase() {
    return hypotheses.stream().anyMatch(Hypothesis::concernsBase);
  }

  /** Tells whether this case meets the hypotheses. */
  public boolean appliesTo(Chi chi, int base) {
    return hypotheses.stream().allMatch(hypothesis -> hypothesis.holds(chi, base));
  }

  /** Tests a case that meets the hypotheses, as {@link Check#failure} does. */
  public Optional<String> failure(Chi chi, long h, int base) {
    hypotheses.forEach(hypothesis -> hypothesis.require(name, chi, base));
    return check.failure(chi, h, base);
  }
}
