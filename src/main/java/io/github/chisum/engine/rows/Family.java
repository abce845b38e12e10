package io.github.chisum.engine.rows;

import io.github.chisum.CheckFailedException;
import io.github.chisum.arithmetic.BadInputException;
import io.github.chisum.arithmetic.Discriminant;
import io.github.chisum.arithmetic.Integers;
import io.github.chisum.arithmetic.Notation;
import io.github.chisum.arithmetic.Primes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that are wanted: all of them, or those whose N is prime, or lies in some residue
 * classes, or both.
 */
public final class Family implements Serializable {
  public static final int GREATEST_MODULUS = 10_000;

  /** Every field. */
  public static final Family ALL = new Family(false, 1, new int[] {0});

  private static final long serialVersionUID = 1;

  private final boolean primes;
  private final int modulus;
  private final int[] residues;

  /** A common multiple of the modulus and 16. */
  private final int period;

  /**
   * The residues mod the period that the N of a member can have, ascending. Any N with such a
   * residue is a candidate.
   */
  private final int[] candidates;

  private final BitSet isCandidate = new BitSet();

  /** The share of the members among all fields. For primes it is that share times ln N. */
  private final double weight;

  private Family(boolean primes, int modulus, int[] residues) {
    this.primes = primes;
    this.modulus = modulus;
    this.residues = residues;
    period = modulus * 16 / (int) Integers.gcd(modulus, 16);
    candidates =
        Arrays.stream(residues)
            .flatMap(residue -> IntStream.iterate(residue, n -> n < period, n -> n + modulus))
            .filter(this::canHoldAField)
            .sorted()
            .toArray();
    Arrays.stream(candidates).forEach(isCandidate::set);
    weight =
        primes
            ? Math.PI
                * Math.PI
                / 3
                * candidates.length
                / IntStream.range(0, period).filter(n -> Integers.gcd(n, period) == 1).count()
            : (double) candidates.length
                / IntStream.range(0, period).filter(this::canHoldAField).count();
  }

  /** Tells whether a class mod the period holds a field, with a prime N if that is asked for. */
  private boolean canHoldAField(int residue) {
    long common = Integers.gcd(residue, period);
    long odd = common >> Long.numberOfTrailingZeros(common);
    return Discriminant.hasFundamentalResidue(residue)
        && (primes
            ? common == 1 || (common == residue && Primes.isPrime(residue))
            : Primes.squarefreePart(odd) == odd);
  }

  /**
   * Returns the family that the options ask for.
   *
   * @param classes such as 8:7 or 24:7,23, or null for every class
   */
  public static Family of(boolean primes, @Nullable String classes) {
    if (classes == null) {
      return primes ? new Family(true, 1, new int[] {0}) : ALL;
    }
    if (!classes.matches("\\d{1,9}:[-\\d,]++")
        || !Stream.of(classes.split("[:,]", -1)).allMatch(word -> word.matches("-?\\d{1,9}"))) {
      throw new BadInputException(
          Notation.quote(classes) + " is no list of residues of N; write it like 8:7 or 24:7,23.");
    }
    int[] numbers = Stream.of(classes.split("[:,]", -1)).mapToInt(Integer::parseInt).toArray();
    int modulus = numbers[0];
    if (modulus < 1 || modulus > GREATEST_MODULUS) {
      throw new BadInputException("The modulus must be from 1 to 10,000, not " + modulus + ".");
    }
    int[] residues = Arrays.stream(numbers).skip(1).distinct().sorted().toArray();
    Family family =
        new Family(
            primes, modulus, Arrays.stream(residues).filter(r -> r >= 0 && r < modulus).toArray());
    for (int residue : residues) {
      family.requireAField(residue);
    }
    return family;
  }

  private void requireAField(int residue) {
    int opposite = Math.floorMod(-residue, modulus);
    if (residue < 0 || residue >= modulus) {
      throw new BadInputException(
          "Residues are those of N = |D|, from 0 to "
              + (modulus - 1)
              + ". For N ≡ "
              + residue
              + " write "
              + modulus
              + ":"
              + Math.floorMod(residue, modulus)
              + ", and for D ≡ "
              + residue
              + " write "
              + modulus
              + ":"
              + opposite
              + ".");
    } else if (!holdsAField(residue)) {
      throw new BadInputException(
          "No field has "
              + (primes ? "a prime " : "")
              + "N ≡ "
              + residue
              + " mod "
              + modulus
              + ", which is D ≡ "
              + opposite
              + "."
              + (holdsAField(opposite)
                  ? " Residues are those of N = |D|; for D ≡ "
                      + residue
                      + " write "
                      + modulus
                      + ":"
                      + opposite
                      + "."
                  : ""));
    }
  }

  private boolean holdsAField(int residue) {
    return IntStream.iterate(residue, n -> n < period, n -> n + modulus)
        .anyMatch(this::canHoldAField);
  }

  public boolean isAll() {
    return !primes && modulus == 1;
  }

  /** Tells whether it has only fields with a prime N. */
  public boolean primes() {
    return primes;
  }

  /** Returns the residue classes as {@link #of} takes them, unless it has every class. */
  public Optional<String> classes() {
    return modulus == 1
        ? Optional.empty()
        : Optional.of(modulus + ":" + joined(Arrays.stream(residues), ","));
  }

  /** Returns the options of {@code tabulate} that ask for it, each after a space. */
  public String flags() {
    return (primes ? " --primes" : "") + classes().map(text -> " --mod " + text).orElse("");
  }

  /**
   * Tells whether its residue classes say nothing about χ at the primes that do not divide a base.
   * Only then does the random model of that base apply.
   */
  public boolean fixesOnlyPrimesOf(int base) {
    return Arrays.stream(Primes.dividing(modulus)).allMatch(p -> base % p == 0);
  }

  /** Tells whether some member may have N ≡ residue mod m. */
  public boolean mayHave(int residue, int m) {
    long common = Integers.gcd(m, period);
    return Arrays.stream(candidates).anyMatch(candidate -> (candidate - residue) % common == 0);
  }

  public boolean contains(long n) {
    return isCandidate(n) && (primes ? Primes.isPrime(n) : Discriminant.isFundamental(-n));
  }

  /** Tells whether N has the residue of a member. */
  public boolean isCandidate(long n) {
    return isCandidate.get((int) (n % period));
  }

  /**
   * Tests that some rows ascend through candidates. With the count of a block, that leaves a wrong
   * N little room. It steps from one residue to the next, which spares a division for each row.
   */
  public void requireCandidates(Rows rows) {
    long start = rows.n[0] - rows.n[0] % period;
    long previous = rows.n[0] - 1;
    for (int row = 0; row < rows.size; row++) {
      long n = rows.n[row];
      start =
          n - start < period ? start : n - start < 2L * period ? start + period : n - n % period;
      if (n <= previous || !isCandidate.get((int) (n - start))) {
        throw new CheckFailedException(n, "it has a row, but is out of order or not among " + this);
      }
      previous = n;
    }
  }

  /** Returns the least candidate that is at least n. */
  public long nextCandidate(long n) {
    int found = Arrays.binarySearch(candidates, (int) (n % period));
    int index = found < 0 ? -found - 1 : found;
    return n
        - n % period
        + (index < candidates.length ? candidates[index] : period + candidates[0]);
  }

  /** Returns the number after which the candidates repeat. */
  public int period() {
    return period;
  }

  /** Returns the share of all integers that are candidates. */
  public double candidateDensity() {
    return (double) candidates.length / period;
  }

  /** Returns the estimated share of the members among all fields near an N. */
  public double share(double n) {
    return primes ? weight / StrictMath.log(n + 20) : weight;
  }

  private static String joined(IntStream numbers, String separator) {
    return numbers.mapToObj(Integer::toString).collect(Collectors.joining(separator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Family family && flags().equals(family.flags());
  }

  @Override
  public int hashCode() {
    return flags().hashCode();
  }

  /** Describes the members, as in "the fields with a prime N ≡ 7 mod 8 (D ≡ 1)". */
  @Override
  public String toString() {
    if (modulus == 1) {
      return primes ? "the fields with a prime N" : "all fields";
    }
    String more = residues.length > 12 ? ", …" : "";
    return "the fields with "
        + (primes ? "a prime " : "")
        + "N ≡ "
        + joined(Arrays.stream(residues).limit(12), ", ")
        + more
        + " mod "
        + modulus
        + " (D ≡ "
        + joined(Arrays.stream(residues).limit(12).map(r -> Math.floorMod(-r, modulus)), ", ")
        + more
        + ")";
  }
}
