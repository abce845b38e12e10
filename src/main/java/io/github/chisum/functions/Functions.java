package io.github.chisum.functions;

import io.github.chisum.arithmetic.AbelianGroup;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Bases;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.arithmetic.Units;
import io.github.chisum.engine.single.SingleOrder;
import io.github.chisum.engine.single.SingleSums;
import io.github.chisum.forms.BigForm;
import io.github.chisum.forms.ClassGroup;
import io.github.chisum.model.FieldClass;
import io.github.chisum.model.LimitLaw;
import io.github.chisum.model.RandomModel;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The list of functions. One entry here gives a function to Spark's SQL, to Python and to the
 * queries in Python.
 */
public final class Functions {
  private static final List<Definition> BASIC =
      List.of(
          Definition.of(
                  "class_number(d LARGE) BIGINT",
                  "The class number h of the field of discriminant d.",
                  "-163 → 1",
                  given -> given.field(0).classNumber())
              .searching(),
          Definition.of(
                  "order_class_number(d LARGE) BIGINT",
                  "The class number of the order of any negative discriminant d.",
                  "-175 → 6",
                  given -> given.order(0).classNumber())
              .searching(),
          Definition.of(
              "hurwitz12(n LARGE) BIGINT",
              "12 times the Hurwitz class number: −1 at 0, and 0 for n ≡ 1 or 2 mod 4.",
              "12 → 16",
              Functions::hurwitz12),
          Definition.of(
                  "class_group(d LARGE) BIGINTS",
                  "The cyclic factors of the field's class group, largest first.",
                  "-3299 → (9, 3)",
                  given -> given.field(0).group())
              .searching(),
          Definition.of(
                  "order_class_group(d LARGE) BIGINTS",
                  "The cyclic factors of the class group of any negative discriminant d.",
                  "-7392 → (2, 2, 2, 2)",
                  given -> given.order(0).group())
              .searching(),
          Definition.of(
                  "class_group_generators(d LARGE) FORMS",
                  "A reduced form for each factor of order_class_group(d), of exactly that order."
                      + " Together they generate the group.",
                  "-3299 → (Form(5, 1, 165), Form(11, 1, 75))",
                  given -> given.order(0).generators())
              .searching(),
          Definition.of(
              "prime_form(d LARGE, p BIGINT) FORM",
              "The class of the form (p, b, c) of discriminant d with 0 ≤ b ≤ p, reduced. There is"
                  + " none if no primitive form of that discriminant takes the prime p as a value.",
              "-104, 31 → Form(2, 0, 13)",
              given ->
                  BigForm.ofPrime(given.large(0), given.whole(1))
                      .map(FormFunctions::coefficients)
                      .orElse(null)),
          Definition.of(
              "abelian_group(orders BIGINTS) BIGINTS",
              "A product of cyclic groups of any orders, written as class_group would write it.",
              "[2, 4, 3] → (12, 2)",
              given -> AbelianGroup.invariants(given.group(0))),
          Definition.of(
              "group_exponent(invariants BIGINTS) BIGINT",
              "The largest cyclic factor of a group, or 1 for the trivial group.",
              "[9, 3] → 9",
              given ->
                  Arrays.stream(AbelianGroup.invariants(given.group(0))).findFirst().orElse(1)),
          Definition.of(
              "p_rank(invariants BIGINTS, p BIGINT) INT",
              "The number of the cyclic factors that the prime p divides.",
              "[9, 3], 3 → 2",
              given -> ClassGroup.rank(given.group(0), given.whole(1))),
          Definition.of(
                  "interval_sums(d LARGE, base BIGINT) BIGINTS",
                  "The sums E_0(B) … E_(B−1)(B) of the field's character, for a base B from 2 to"
                      + " 1000.",
                  "-43, 4 → (0, 3, -3, 0)",
                  given ->
                      SingleSums.of(given.large(0), Bases.require(given.whole(1)), given.progress())
                          .e())
              .searching(),
          Definition.of(
              "kronecker(a LARGE, n BIGINT) INT",
              "The Kronecker symbol (a/n).",
              "-163, 41 → 1",
              given ->
                  given.isLong(0)
                      ? Kronecker.symbol(given.whole(0), given.whole(1))
                      : Kronecker.symbol(given.large(0), given.whole(1))),
          Definition.of(
              "is_fundamental(d LARGE) BOOLEAN",
              "Whether d is the discriminant of an imaginary quadratic field, which is false for d"
                  + " ≥ 0.",
              "-12 → False",
              given -> SingleOrder.isFundamental(given.large(0), given.progress())),
          Definition.of(
              "is_prime(n BIGINT) BOOLEAN",
              "Whether n is prime, with a proof.",
              "2**61 - 1 → True",
              given -> Primes.isPrime(given.whole(0))),
          Definition.of(
              "multiplicative_order(b BIGINT, n BIGINT) BIGINT",
              "The order of b mod n ≥ 1, which is the period of 1/n in base b. There is none unless"
                  + " they are coprime.",
              "10, 7 → 6",
              given ->
                  Units.order(given.whole(0), given.whole(1)).stream()
                      .boxed()
                      .findFirst()
                      .orElse(null)),
          Definition.of(
              "model_cdf(k BIGINT, chi2 BIGINT, chi3 BIGINT, prime BOOLEAN, x DOUBLE) DOUBLE",
              "The share of the fields with E_k(12)/√N ≤ x in the limit law, for k from 0 to 11."
                  + " With prime false, it is the share of all fields.",
              "2, 1, 1, False, 0 → 1.0",
              Functions::modelCdf));

  /** Every function of SQL that refuses a bad argument. Python has these too. */
  public static final List<Definition> STRICT =
      Stream.of(BASIC, PathFunctions.ALL, FamilyFunctions.ALL).flatMap(List::stream).toList();

  /** Every function of SQL: those, and for each a second one that gives NULL instead. */
  public static final List<Definition> ALL =
      Stream.concat(STRICT.stream(), STRICT.stream().map(Definition::orNull)).toList();

  private static final Map<String, Definition> BY_NAME =
      Stream.concat(ALL.stream(), FormFunctions.ALL.stream())
          .collect(Collectors.toMap(Definition::name, function -> function));

  private Functions() {}

  /** Finds a function of SQL, or one of the {@link FormFunctions}. */
  public static Optional<Definition> named(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static long hurwitz12(Arguments given) {
    BigInteger n = given.large(0);
    if (n.signum() < 0) {
      throw new BadInputException("hurwitz12 takes n = |D|, which cannot be " + n + ".");
    } else if (n.signum() == 0 || !Order.hasResidue(n.intValue() & 3)) {
      return n.signum() == 0 ? -1 : 0;
    }
    BigInteger value = SingleOrder.of(n.negate(), given.progress()).hurwitz12();
    if (value.bitLength() >= Long.SIZE) {
      throw new BadInputException("12·H(" + n + ") is " + value + ", which does not fit a BIGINT.");
    }
    return value.longValue();
  }

  private static double modelCdf(Arguments given) {
    boolean ofPrimes = given.flag(3);
    double x = given.real(4);
    FieldClass fields = new FieldClass(given.within(1, -1, 1), given.within(2, -1, 1));
    if (ofPrimes && !fields.hasPrimes()) {
      throw new BadInputException(
          "model_cdf has no law for a prime N with chi2 or chi3 equal to 0.");
    }
    return LimitLaw.of(ofPrimes ? RandomModel.PRIME : RandomModel.ALL)
        .sum(fields, given.within(0, 0, 11), LimitLaw.Scale.SQRT_N)
        .atMost(x);
  }
}
