package io.github.chisum.functions;

import io.github.chisum.engine.checks.Contradictions;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.forms.BigForm;
import java.math.BigInteger;
import java.util.List;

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
              "forms(d LARGE) FORMS",
              "Every class of a field or an order.",
              "",
              given ->
                  given.order(0).forms().stream()
                      .map(form -> new long[] {form.a(), form.b(), form.c()})
                      .toList()));

  private FormFunctions() {}

  static List<BigInteger> coefficients(BigForm form) {
    return List.of(form.a(), form.b(), form.c());
  }

  private static long order(Arguments given) {
    BigForm form = given.form(0);
    long h = SingleOrder.of(form.discriminant(), given.monitor()).classNumber();
    return Contradictions.asFailedCheck(form.discriminant().negate(), () -> form.order(h));
  }
}
