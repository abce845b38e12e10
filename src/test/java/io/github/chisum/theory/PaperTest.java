package io.github.chisum.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.chisum.Naive;
import io.github.chisum.arithmetic.BadInputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of the paper, and its laws. */
class PaperTest {
  private static List<String> cycles(long d, int base) {
    Expansion expansion = new Expansion(-d, base);
    List<String> all = new ArrayList<>();
    Cycles.forEach(
        Chi.of(d),
        base,
        cycle ->
            all.add(
                expansion.cycle(cycle.first()).boxed().toList()
                    + expansion
                        .period(cycle.first())
                        .mapToObj(Long::toString)
                        .collect(Collectors.joining())));
    return all;
  }

  @Test
  void oneSeventhInBaseTen() {
    assertThat(cycles(-7, 10)).containsExactly("[1, 3, 2, 6, 4, 5]142857");
    assertThat(Formula.GIRSTMAIR.equations(Chi.of(-7), 10))
        .singleElement()
        .hasToString("Σ (-1)^i·a_i = -1 + 4 - 2 + 8 - 5 + 7 = 11 = 11·h");
  }

  @Test
  void fifteenInBasesSevenAndFour() {
    assertThat(cycles(-15, 7)).containsExactly("[1, 7, 4, 13]0316", "[2, 14, 8, 11]0635");
    assertThat(Formula.ALTERNATING_CYCLES.equations(Chi.of(-15), 7).get(0).value()).isEqualTo(16);
    assertThat(cycles(-15, 4)).containsExactly("[1, 4]01", "[2, 8]02", "[7, 13]13", "[11, 14]23");
    assertThat(Formula.SIGNED_CYCLES.equations(Chi.of(-15), 4).get(0).value()).isEqualTo(6);
  }

  @Test
  void theOddExamples() {
    assertThat(Chi.of(-39).intervalSums(4)).startsWith(4, 0);
    assertThat(Formula.QUARTERS.classNumber(Chi.of(-39))).isEqualTo(4);
    assertThat(Chi.of(-43).intervalSums(4)).startsWith(0, 3);
    assertThat(Chi.of(-43).intervalSums(6)).startsWith(-1, 3, 1);
    assertThat(Chi.of(-43).intervalSums(12)).startsWith(-1, 0, 1, 2, 3, -2);
    assertThat(Formula.FIRST_SIXTH.classNumber(Chi.of(-43))).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"-40,D3,0,2", "-56,D2,4,0"})
  void theEvenExamples(long d, Chi.Type type, long first, long second) {
    assertThat(Chi.of(d).type()).isEqualTo(type);
    assertThat(Formula.SPLIT_QUARTER.equations(Chi.of(d), 2))
        .extracting(Equation::value)
        .containsExactly(first, second);
  }

  @Test
  void everyFormulaGivesTheNumberOfReducedForms() {
    Set<Formula> tried = new HashSet<>();
    for (long n : Naive.fields(3, 700)) {
      Chi chi = Chi.of(-n);
      byte[] naive = Naive.character(n);
      long h = Naive.classNumber(n);
      assertThat(ReducedForms.classNumber(chi.discriminant())).isEqualTo(h);
      for (int base : new int[] {2, 3, 4, 7, 10, 12, 30, 1000}) {
        assertThat(chi.intervalSums(base)).isEqualTo(Naive.sums(naive, base));
        for (Formula formula : Formula.values()) {
          if (formula.unmetHypothesis(chi, base).isEmpty()) {
            assertThat(formula.classNumber(chi, base))
                .as("%s at -%d in base %d", formula, n, base)
                .isEqualTo(h);
            tried.add(formula);
          }
        }
      }
    }
    assertThat(tried).containsExactlyInAnyOrder(Formula.values());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "DIRICHLET|-4|3|D < −4",
        "GIRSTMAIR|-15|2|N prime",
        "GIRSTMAIR|-7|2|primitive root",
        "INTERVALS|-15|10|gcd(B, N) = 1",
        "SIGNED_CYCLES|-15|7|χ(B) = 1",
        "QUARTERS|-40|3|D odd",
        "TWELFTHS|-39|2|3 ∤ D",
        "FIRST_QUARTER|-7|2|D even"
      })
  void aFormulaNamesTheHypothesisThatFails(Formula formula, long d, int base, String hypothesis) {
    assertThatThrownBy(() -> formula.classNumber(Chi.of(d), base))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(hypothesis);
  }

  @Provide
  Arbitrary<Long> fields() {
    return Arbitraries.of(Arrays.stream(Naive.fields(5, 5000)).boxed().toList());
  }

  @Property(seed = "11")
  void chiIsTheKroneckerSymbolPeriodicAndMultiplicative(
      @ForAll("fields") long n, @ForAll int x, @ForAll int y) {
    Chi chi = Chi.of(-n);
    assertThat(chi.at(x)).isEqualTo(Naive.kronecker(-n, x)).isEqualTo(chi.at(x + n));
    assertThat(chi.at((long) x * y)).isEqualTo(chi.at(x) * chi.at(y));
  }

  @Property(seed = "12")
  void theSymmetriesActOnChiAsStated(
      @ForAll("fields") long n, @ForAll @IntRange(min = 1) int seed) {
    Chi chi = Chi.of(-n);
    long x =
        LongStream.iterate(seed % n, y -> (y + 1) % n)
            .filter(y -> chi.at(y) != 0)
            .findFirst()
            .orElseThrow();
    int sign = Naive.kronecker(-n, x);
    assertThat(Naive.kronecker(-n, Symmetries.xi(chi, x))).isEqualTo(-sign);
    if (n % 2 == 0) {
      assertThat(Naive.kronecker(-n, Symmetries.eta(chi, x))).isEqualTo(-sign);
      assertThat(Naive.kronecker(-n, Symmetries.lambda(chi, x))).isEqualTo(sign);
    } else {
      assertThatThrownBy(() -> Symmetries.eta(chi, x)).hasMessageContaining("D even");
    }
  }

  @Property(seed = "13")
  void theLemmaGivesTheDigits(
      @ForAll("fields") long n, @ForAll @IntRange(min = 1, max = 200) int place) {
    BigInteger base = BigInteger.valueOf(5003);
    assertThat(new Expansion(n, 5003).digitAt(1, place))
        .isEqualTo(base.pow(place).divide(BigInteger.valueOf(n)).mod(base).longValue());
  }

  @Test
  void everyStatementAboutHRejectsAWrongOne() {
    Set<String> aboutChiAlone =
        Set.of(
            "Section 1",
            "Lemma 2.1",
            "Lemma 3.1",
            "Theorem 3.2 (ξ)",
            "Section 5",
            "E_0(5)",
            "E_0(8)",
            "E_0(12)",
            "E_0(24)");
    for (Statement statement : Statement.all()) {
      Chi chi =
          Arrays.stream(Naive.fields(3, 200))
              .mapToObj(n -> Chi.of(-n))
              .filter(one -> statement.appliesTo(one, 10))
              .findFirst()
              .orElseThrow();
      long h = Naive.classNumber(chi.n());
      assertThat(statement.failure(chi, h, 10)).isEmpty();
      assertThat(statement.failure(chi, h + 2, 10).isEmpty())
          .as(statement.name())
          .isEqualTo(aboutChiAlone.contains(statement.name()));
    }
  }
}
