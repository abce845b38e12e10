package io.github.chisum.cli.screens;

import io.github.chisum.Progress;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.forms.BigForm;
import io.github.chisum.forms.Form;
import io.github.chisum.forms.Genera;
import io.github.chisum.terminal.Text;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code explain} prints of the class group of a field or an order. */
public final class GroupExplanation {
  private static final int MOST_FORMS = 40;

  private GroupExplanation() {}

  /**
   * Works through an order that is not a field's. The paper's sums are for fields, so this shows
   * how its h follows from that of its field.
   */
  public static void printOrder(PrintWriter out, long d) {
    Discriminant field = Order.field(d);
    long conductor = Order.conductor(d, field);
    long h = SingleOrder.of(BigInteger.valueOf(d), Progress.NONE).classNumber();
    out.println(
        "The order of conductor f = " + conductor + " in the field Q(√" + field.radicand() + ")");
    out.println("  Its discriminant is " + d + " = " + conductor + "²·(" + field + ").");
    out.println(
        "  The field has the class number "
            + SingleOrder.classNumberOf(field)
            + " and "
            + 2 * field.halfUnits()
            + " units, of which the order has 2.");
    StringBuilder product =
        new StringBuilder(
            SingleOrder.classNumberOf(field)
                + " · "
                + conductor
                + (field.halfUnits() > 1 ? "/" + field.halfUnits() : ""));
    for (long p : Primes.dividing(conductor)) {
      out.println(
          "  The prime "
              + p
              + " of f has χ("
              + p
              + ") = "
              + field.chi(p)
              + ", and gives the factor 1 − χ(p)/p = "
              + (p - field.chi(p))
              + "/"
              + p
              + ".");
      product.append(" · ").append(p - field.chi(p)).append('/').append(p);
    }
    out.println("  So h = " + product + " = " + h + ".");
    print(out, d);
    out.println("\nThe paper's sums of χ are those of the field: see explain " + field + ".");
  }

  /** Prints the group, its generators and its reduced forms. */
  static void print(PrintWriter out, long d) {
    SingleOrder order = SingleOrder.of(BigInteger.valueOf(d), Progress.NONE);
    long[] invariants = order.group();
    String product =
        Arrays.stream(invariants)
            .mapToObj(factor -> "C" + factor)
            .collect(Collectors.joining(" × "));
    out.println(
        "\nThe class group is "
            + Arrays.toString(invariants)
            + ", "
            + (invariants.length == 0 ? "trivial" : "or " + product)
            + ".");
    List<List<BigInteger>> generators = order.generators();
    for (int i = 0; i < generators.size(); i++) {
      out.println(
          "  The form ("
              + Text.some(generators.get(i), 3, ", ")
              + ") generates the factor C"
              + invariants[i]
              + ".");
    }
    printGenera(out, order.genusCharacters(), order.forms());
  }

  /** All genera are equally large, so each shows as many of its forms. */
  private static void printGenera(PrintWriter out, List<BigInteger> characters, List<Form> forms) {
    Map<String, List<Form>> genera = new LinkedHashMap<>();
    for (Form form : forms) {
      String signs =
          Arrays.stream(Genera.values(characters, BigForm.of(form)))
              .mapToObj(value -> value > 0 ? "+" : "−")
              .collect(Collectors.joining(" "));
      genera.computeIfAbsent(signs, absent -> new ArrayList<>()).add(form);
    }
    out.println(
        "\nIts reduced forms (a, b, c), in "
            + (genera.size() == 1 ? "one genus" : genera.size() + " genera")
            + ", by the signs of "
            + characters.stream().map(d -> "(" + d + "/·)").collect(Collectors.joining(" ")));
    int shown = Math.min(forms.size() / genera.size(), Math.max(1, MOST_FORMS / genera.size()));
    genera.forEach(
        (signs, genus) -> {
          for (int from = 0; from < shown; from += 4) {
            out.println(
                "  "
                    + (from == 0 ? signs : " ".repeat(signs.length()))
                    + "   "
                    + Text.some(genus.subList(from, Math.min(shown, from + 4)), 4, "  "));
          }
        });
    if (shown * genera.size() < forms.size()) {
      out.println("  … and " + Text.count(forms.size() - (long) shown * genera.size()) + " more.");
    }
  }
}
