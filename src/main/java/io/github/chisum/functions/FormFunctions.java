package io.github.chisum.functions;

import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.forms.BigForm;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.Genera;
import io.github.chisum.forms.Logarithms;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of forms, which is behind the class Form of Python. SQL has no type for forms, and
 * does without these.
 */
final class FormFunctions {
  static final List<Definition> ALL =
      List.of(
          Definition.of(
              "reduce_form(f FORM) FORM",
              "The reduced form of a class.",
              "",
              given -> coefficients(given.form(0))),
          Definition.of(
              "compose(f FORM, g FORM) FORM",
              "The product of two classes.",
              "",
              given -> coefficients(given.form(0).times(given.form(1)))),
          Definition.of(
              "form_power(f FORM, k LARGE) FORM",
              "Any power of a class.",
              "",
              given -> coefficients(given.form(0).power(given.large(1)))),
          Definition.of(
              "form_order(f FORM) BIGINT", "The order of a class.", "", FormFunctions::order),
          Definition.of(
              "form_genus(f FORM) BIGINTS",
              "The values of the genus characters on a class.",
              "",
              given ->
                  Genera.values(
                      SingleOrder.of(given.form(0).discriminant(), given.progress())
                          .genusCharacters(),
                      given.form(0))),
          Definition.of(
              "form_log(f FORM) BIGINTS",
              "The exponents of a class on the generators.",
              "",
              FormFunctions::log),
          Definition.of(
              "forms(d LARGE) BIGINTS",
              "The a and b of every class of a field or an order.",
              "",
              FormFunctions::forms));

  /** Logarithms are often asked for many classes of one group in a row. */
  private static volatile @Nullable Logarithms latest;

  private FormFunctions() {}

  static List<BigInteger> coefficients(BigForm form) {
    return List.of(form.a(), form.b(), form.c());
  }

  private static long order(Arguments given) {
    BigForm form = given.form(0);
    long h = SingleOrder.of(form.discriminant(), given.progress()).classNumber();
    return Contradictions.asFailedCheck(form.discriminant().negate(), () -> form.order(h));
  }

  private static long[] log(Arguments given) {
    BigForm form = given.form(0);
    Logarithms kept = latest;
    Logarithms logarithms =
        kept != null && kept.discriminant().equals(form.discriminant())
            ? kept
            : SingleOrder.of(form.discriminant(), given.progress()).logarithms();
    latest = logarithms;
    return Contradictions.asFailedCheck(
        form.discriminant().negate(), () -> logarithms.of(form, given.progress()));
  }

  /**
   * Two numbers take less room than the form itself, so the test of the heap for the forms covers
   * them and their reply too.
   */
  private static long[] forms(Arguments given) {
    List<Form> forms = given.order(0).forms();
    long[] pairs = new long[2 * forms.size()];
    Arrays.setAll(pairs, i -> i % 2 == 0 ? forms.get(i / 2).a() : forms.get(i / 2).b());
    return pairs;
  }
}
