package io.github.chisum.forms;

import io.github.chisum.Internal;
import io.github.chisum.Progress;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Kronecker;
import io.github.chisum.arithmetic.Large;
import io.github.chisum.arithmetic.Order;
import io.github.chisum.arithmetic.Primes;
import io.github.chisum.forms.bounds.LargeBounds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * An order of discriminant −N down to −10^36, with its conductor and the class group of its field,
 * all of them proved.
 *
 * <p>Past 10^18, N is not factored first. The sieve finds its primes up to N^(1/4), and with them
 * that part of the conductor. What is left of N has at most three primes, counted as often as they
 * divide it. The search proves the group whatever they are, and by genus theory its 2-rank tells
 * how many different ones there are. Its ambiguous forms split N into that many coprime parts, so
 * each part is the power of a prime.
 */
@Internal
public final class ProvedOrder {
  /** The share of the time that the first sieve takes, as a rule. */
  private static final double SIEVE = 0.8;

  private final BigInteger n;
  private final BigInteger field;
  private final List<BigInteger> primes;
  private final long[] fieldGroup;

  private ProvedOrder(BigInteger n, BigInteger field, List<BigInteger> primes, long[] fieldGroup) {
    this.n = n;
    this.field = field;
    this.primes = primes;
    this.fieldGroup = fieldGroup;
  }

  /** Finds the field and its group, in about N^(1/4) steps. */
  public static ProvedOrder of(BigInteger discriminant, Progress progress) {
    Large.requireOrder(discriminant);
    BigInteger n = discriminant.negate();
    BigInteger rest = n;
    Progress part = progress;
    while (Large.passesLimitOfLongs(rest)) {
      BigInteger square = BigInteger.valueOf(Large.evidentFactorOfConductor(rest)).pow(2);
      if (square.equals(BigInteger.ONE)) {
        Outcome outcome = search(rest, part);
        if (outcome instanceof Fundamental field) {
          return new ProvedOrder(n, rest, field.primes, field.group);
        }
        square = ((SquareFactor) outcome).square;
        part = progress.part(0);
      }
      rest = rest.divide(square);
    }
    Discriminant field = Order.field(-rest.longValue());
    long[] group = ClassGroup.invariants(field);
    part.advance(1);
    return new ProvedOrder(
        n,
        BigInteger.valueOf(field.n()),
        Arrays.stream(Primes.dividing(field.n())).mapToObj(BigInteger::valueOf).toList(),
        group);
  }

  /** What the search says of a discriminant. */
  private sealed interface Outcome {}

  /** It is that of a field, with these primes and this class group. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Fundamental(List<BigInteger> primes, long[] group) implements Outcome {}

  /** It is this square, above 1, times another discriminant. */
  private record SquareFactor(BigInteger square) implements Outcome {}

  /** Searches for the class group of the discriminant −m. */
  private static Outcome search(BigInteger m, Progress progress) {
    LargeBounds bounds = new LargeBounds(m, progress.part(SIEVE));
    List<BigInteger> primes =
        new ArrayList<>(bounds.dividing().stream().map(BigInteger::valueOf).toList());
    BigInteger large = m.shiftRight(m.getLowestSetBit());
    LargeForms group = new LargeForms(m);
    for (BigInteger p : primes) {
      if (m.mod(p).signum() != 0) {
        throw group.contradiction(p + " has the symbol 0, but does not divide N");
      } else if (p.testBit(0) && m.mod(p.pow(2)).signum() == 0) {
        return new SquareFactor(p.pow(2));
      }
      large = p.testBit(0) ? large.divide(p) : large;
    }
    SubgroupSearch<LargeForms.Reduced> search = new SubgroupSearch<>(group, bounds, progress);
    long[] invariants = search.findWholeGroup();
    List<BigInteger> parts = split(large, search.ambiguousForms());
    if (primes.size() + parts.size() != ClassGroup.rank(invariants, 2) + 1) {
      throw group.contradiction(
          "the 2-rank does not fit the factors that the ambiguous forms give");
    }
    progress.advance(1 - SIEVE);
    BigInteger square =
        parts.stream()
            .map(ProvedOrder::greatestSquare)
            .reduce(BigInteger.ONE, BigInteger::multiply);
    primes.addAll(parts);
    return square.equals(BigInteger.ONE)
        ? new Fundamental(primes, invariants)
        : new SquareFactor(square);
  }

  /**
   * An ambiguous form has b = 0 or b = a, and then a divides N; or it has a = c, and then 2a − b
   * does.
   */
  private static List<BigInteger> split(BigInteger number, List<LargeForms.Reduced> ambiguous) {
    List<BigInteger> parts = List.of(number);
    for (LargeForms.Reduced form : ambiguous) {
      BigInteger factor =
          BigInteger.valueOf(
              form.b() == 0 || form.b() == form.a() ? form.a() : 2 * form.a() - form.b());
      parts =
          parts.stream()
              .flatMap(part -> Stream.of(part.gcd(factor), part.divide(part.gcd(factor))))
              .filter(part -> part.bitLength() > 1)
              .toList();
    }
    return parts.stream().filter(part -> part.bitLength() > 1).sorted().toList();
  }

  /**
   * Returns the greatest square that divides p, p² or p³. The cube root is below 2^40, so a double
   * finds it.
   */
  private static BigInteger greatestSquare(BigInteger power) {
    BigInteger cubeRoot = BigInteger.valueOf(Math.round(Math.cbrt(power.doubleValue())));
    return power.sqrt().pow(2).equals(power)
        ? power
        : cubeRoot.pow(3).equals(power) ? cubeRoot.pow(2) : BigInteger.ONE;
  }

  public BigInteger discriminant() {
    return n.negate();
  }

  /** Returns the discriminant of its field. */
  public BigInteger field() {
    return field.negate();
  }

  public long conductor() {
    return n.equals(field) ? 1 : n.divide(field).sqrt().longValueExact();
  }

  /** Returns the primes that divide the discriminant of its field. */
  public List<BigInteger> primesOfField() {
    return primes;
  }

  public long[] groupOfField() {
    return fieldGroup.clone();
  }

  /** Refuses an order that is not the maximal one. */
  public ProvedOrder requireField() {
    if (!n.equals(field)) {
      throw new BadInputException(
          "-"
              + n
              + " is not fundamental: it is "
              + conductor()
              + "²·(-"
              + field
              + "), and its field has D = -"
              + field
              + ".");
    }
    return this;
  }

  /** Returns half the number of the units of its field. */
  public int halfUnits() {
    return Large.passesLimitOfLongs(field) ? 1 : Order.halfUnits(field.longValue());
  }

  /**
   * Returns h. Apart from the units, it is that of the field times f·Π (1 − χ(p)/p) over the primes
   * of the conductor f.
   */
  public long classNumber() {
    long conductor = conductor();
    long ratio = conductor;
    for (long p : Primes.dividing(conductor)) {
      ratio = Math.multiplyExact(ratio / p, p - Kronecker.symbol(field(), p));
    }
    return Math.multiplyExact(
        ClassGroup.order(fieldGroup), conductor == 1 ? 1 : ratio / halfUnits());
  }

  /** Returns L(1, χ) of its field. Five roundings leave a relative error below 10^−15. */
  public double lValue() {
    return Math.PI
        / halfUnits()
        * (double) ClassGroup.order(fieldGroup)
        / Math.sqrt(field.doubleValue());
  }

  /** Returns the class group. That of an order is grown to its known size. */
  public long[] invariants() {
    return n.equals(field)
        ? groupOfField()
        : Subgroup.wholeGroup(
            Large.passesLimitOfLongs(n) ? new LargeForms(n) : smallForms(), classNumber());
  }

  /** Returns the checked generators for the factors of {@link #invariants}. */
  public List<BigForm> generators() {
    if (!Large.passesLimitOfLongs(n)) {
      return Generators.of(smallForms(), invariants()).stream().map(BigForm::of).toList();
    }
    LargeForms group = new LargeForms(n);
    return Generators.of(group, invariants()).stream()
        .map(form -> new BigForm(group, form))
        .toList();
  }

  private SmallForms smallForms() {
    return new SmallForms(n.longValue(), conductor());
  }
}
